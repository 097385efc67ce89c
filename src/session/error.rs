//! Defines the errors that a meeting's rules give, with their messages.

use super::privacy::Privacy;
use crate::capacity;
use crate::count::CountError;
use crate::text::words::{count, list, number, quote};
use crate::text::{AmountError, Name, NameError};

const NEXT_ROUND: &str = "close this round and do it in a new one";
/// The most voters that one message names.
const NAMES_LISTED: usize = 5;

/// Why a setting or a change is not allowed, and what to do instead. Nothing has changed.
/// Amounts are held as the meeting writes them.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum RuleError {
    #[error(transparent)]
    Name(#[from] NameError),
    #[error(transparent)]
    Count(#[from] CountError),
    #[error(transparent)]
    Access(#[from] AccessError),

    // These errors are about text that was typed.
    #[error("{} {error}", quote(.text))]
    Unreadable { text: String, error: AmountError },
    #[error("{} is more than the whole budget", quote(.0))]
    OverWholeBudget(String),
    #[error("{amount} is more than {} steps of {step}; use a larger step", number(capacity::STEPS))]
    TooManySteps { amount: String, step: String },
    #[error(
        "{amount} is not a whole number of steps of {step}; the nearest are {below} and {above}"
    )]
    BetweenSteps { amount: String, step: String, below: String, above: String },
    #[error("{} is not a weight; {}", quote(.0), CountError::BadWeight)]
    NotAWeight(String),
    #[error("{} is not a quorum; give a number of people", quote(.0))]
    NotAQuorum(String),
    #[error("{} needs the form NAME=NUMBER", quote(.0))]
    NotAnAssignment(String),
    #[error("round {0} is still open; close it, and then adopt it")]
    AdoptingOpenRound(usize),
    #[error("round {0} is still open; close it, and then discuss it")]
    DiscussingOpenRound(usize),
    #[error("the round has no result to adopt; reopen it, or start another")]
    NothingToAdopt,
    #[error("the reserve is no award; it takes whatever the awards leave")]
    AmendingReserve,
    #[error(
        "the award of {0} differs from the count, so it needs a reason, which the applicant will \
         read"
    )]
    AmendmentNeedsReason(Name),
    #[error("give one reason for all the changed awards, or one for each")]
    ReasonsDoNotMatch,
    #[error("{0} gets nothing, so it can have no condition; remove that, or defer it")]
    ConditionWithoutAward(Name),
    #[error("{0} cannot be deferred and also get an amount; choose one")]
    DeferredWithAmount(Name),
    #[error("the awards come to {total}, more than the budget of {budget}; lower one of them")]
    AwardsOverBudget { total: String, budget: String },
    #[error("by that show of hands the motion was not carried, so nothing is adopted")]
    MotionLost,
    #[error("that is {hands} hands, and there are {members} members; count again")]
    TooManyHands { hands: usize, members: usize },
    #[error("there is no preview under an earlier rule for needs and interests")]
    PreviewUnderEarlierRule,
    #[error("{} needs the form VOTER=PROJECT", quote(.0))]
    NotAnInterest(String),
    #[error("{} needs the form ABSENT=HOLDER", quote(.0))]
    NotAProxy(String),
    #[error("{} is given twice; keep one", quote(.0))]
    GivenTwice(String),

    // These errors are about the settings.
    #[error("the budget is missing; type the amount to be split")]
    BudgetMissing,
    #[error("the budget is zero; give the amount to be split")]
    BudgetIsZero,
    #[error("the step is zero; use the smallest amount that counts, such as 1")]
    StepIsZero,
    #[error(
        "the unit is longer than {} characters; use a short one, such as EUR or hours",
        capacity::UNIT_CHARACTERS
    )]
    UnitTooLong,
    #[error("there are no projects; a vote needs at least one")]
    NoProjects,
    #[error("there are {}, and the limit is {}", count(.0, "project"), number(capacity::PROJECTS))]
    TooManyProjects(usize),
    #[error("two projects are called {}; give each its own name", quote(.0))]
    SameProjectName(Name),
    #[error("{} is not among the projects; {cure}", quote(.name))]
    UnknownProject { name: String, cure: String },
    #[error("for {0}, {1}")]
    InProject(Name, Box<RuleError>),
    #[error("the {what} is longer than {} characters; shorten it", number(.limit))]
    TooLong { what: &'static str, limit: usize },
    #[error("there is no such project")]
    NoSuchProject,
    #[error("the minimum of {min} for {project} is above its maximum of {max}; change one of them")]
    MinimumAboveMaximum { project: Name, min: String, max: String },
    #[error(
        "{project} needs {need}, which is more than the {max} it requested; change one of them"
    )]
    NeedAboveMaximum { project: Name, need: String, max: String },
    #[error("{0} has both a need and a minimum; a minimum is given anyway, so keep one")]
    NeedAndMinimum(Name),
    #[error("all or nothing needs a requested amount; fill that in first")]
    AllOfNothing,
    #[error("there is a reserve already")]
    SecondReserve,
    #[error("{} fits several projects; type more of the name, or its number", quote(.0))]
    SeveralProjects(String),
    #[error(
        "the minimums ({sum}) leave nothing of the budget of {budget} to vote on; lower a minimum"
    )]
    MinimumsTakeAll { sum: String, budget: String },
    #[error(
        "the maximums ({sum}) cannot take the whole budget of {budget}; raise or remove a \
         maximum, or add a reserve"
    )]
    MaximumsTooLow { sum: String, budget: String },
    #[error(
        "an equal split would give {project} more than its maximum of {max}, so it cannot be \
         binding; choose another mechanism"
    )]
    EqualSplitOverMaximum { project: Name, max: String },
    #[error("a vote needs at least one voter")]
    NoVoters,
    #[error("a meeting holds at most {}", count(capacity::VOTERS, "voter"))]
    TooManyVoters,
    #[error("two voters are called {}; add an initial to tell them apart", quote(.0))]
    SameVoterName(Name),
    #[error("{} is not among the voters; {cure}", quote(.name))]
    UnknownVoter { name: String, cure: String },
    #[error("{} fits several voters; type more of the name", quote(.0))]
    SeveralVoters(String),
    #[error("there is no such voter")]
    NoSuchVoter,
    #[error("a quorum of {quorum} cannot be met by {voters} {}; lower the quorum or add voters", if *.voters == 1 { "voter" } else { "voters" })]
    QuorumOutOfReach { quorum: usize, voters: usize },
    #[error(
        "a secret vote cannot have weights, because a ballot's weight would show whose it is; use \
         sealed ballots, or set every weight to 1"
    )]
    WeightsInSecret,

    // These errors are about a draft or a ballot.
    #[error("{project} stops at its minimum of {min}; type at least that")]
    TypedBelowMinimum { project: String, min: String },
    #[error("{project} stops at its maximum of {max}; type at most that")]
    TypedAboveMaximum { project: String, max: String },
    #[error("an empty ballot cannot be cast. Give something to a project, or abstain")]
    EmptyDraft,
    #[error(
        "{0} has nowhere to go: every project is at its maximum, locked or typed as 0. Give it to \
         one of them yourself"
    )]
    NowhereToSpread(String),
    #[error("the locked amounts alone are more than the budget; unlock or lower one")]
    LockedOverBudget,
    #[error("scaling down would leave projects below their needs; take one off the ballot instead")]
    NeedsOverBudget,
    #[error("the ballot gives out {sum} but the budget is {budget}; make the amounts add up")]
    WrongTotal { sum: String, budget: String },
    #[error("a ballot must give out exactly the budget")]
    NotWholeSteps,
    #[error("the ballot gives {project} less than its minimum of {min}")]
    BelowMinimum { project: Name, min: String },
    #[error("the ballot gives {project} more than its maximum of {max}")]
    AboveMaximum { project: Name, max: String },
    #[error("there are no ballots yet. Cast one first")]
    NoBallots,
    #[error("there is no result until somebody without an interest has voted")]
    OnlyInterested,
    #[error("a declared interest in {0} means that this ballot can give it nothing")]
    GivesToInterest(String),

    // These errors are about taking part.
    #[error("{0} is already marked that way")]
    AlreadyMarked(Name),
    #[error("{0} has already taken part in this round")]
    AlreadyTookPart(Name),
    #[error("{0} cannot hold their own proxy; name another member")]
    OwnProxy(Name),
    #[error("{0} cannot both hold a proxy and give one; name a member who is present")]
    ProxyChain(Name),
    #[error("nobody holds the vote of {0}")]
    NoProxy(Name),
    #[error("{0} holds another member's vote; end that proxy first")]
    HoldsProxy(Name),
    #[error("there is nothing to undo")]
    NothingToUndo,
    #[error(
        "{0} has an interest, and so sits a secret round out: a ballot that is counted \
         differently would name its voter"
    )]
    MustSitOut(Name),
    #[error("{0} has voted, and a secret ballot cannot be changed")]
    SecretBallotIsFinal(Name),
    #[error("a secret round cannot hold a ballot with a name on it")]
    NamedBallotInSecret,
    #[error("this round is not secret, so each ballot needs its voter")]
    NamelessBallot,
    #[error("{0} is listed twice as having voted")]
    InBoxTwice(Name),
    #[error("{voted} voted, but the box has {names} names and {held} ballots and abstentions")]
    BoxMiscounted { voted: usize, names: usize, held: usize },
    #[error(
        "the box must hold a ballot from each member with an interest who voted, with nothing for \
         that project; restore the file from a copy"
    )]
    BoxIgnoresInterests,
    #[error("this round already has a ballot box; keep one")]
    SecondBox,
    #[error(
        "secret ballots were cast in round {0} that its ballot box does not hold; restore the \
         file from a copy"
    )]
    BoxIncomplete(usize),

    #[error("the box must have one receipt for each ballot and abstention, or none")]
    ReceiptsMiscounted,
    #[error(
        "your own word is longer than {} characters; shorten it",
        capacity::RECEIPT_WORD_CHARACTERS
    )]
    ReceiptWordTooLong,

    // These errors are about the lock.
    #[error("a lock has from 1 to {} tellers", capacity::TELLERS)]
    TellerCount,
    #[error(
        "that is not the passphrase of a teller of the present lock. Nothing has changed: try \
         again"
    )]
    WrongPassphrase,
    #[error("word {0} is misspelt, so that is not the passphrase. Nothing has changed: try again")]
    MisspeltPassphrase(usize),
    #[error(
        "that is not the passphrase, which has {expected} words and not {typed}. Nothing has \
         changed: try again"
    )]
    PassphraseLength { typed: usize, expected: usize },
    #[error(
        "the passphrase is right, but the lock's key was altered in the file, so somebody else \
         may have read the votes. Restore the file from a copy, or start the round again with Z"
    )]
    LockAltered,
    #[error("a locked round takes only ballots in whole steps, which can be encrypted")]
    ImportWhileLocked,
    #[error("the ballot box is locked, so only a teller's passphrase closes the round")]
    NeedsPassphrase,
    #[error("this round's ballot box is not locked")]
    NotLocked,
    #[error(
        "hidden ballots have already been cast without a lock; close this round, and then lock \
         the next"
    )]
    TooLateToLock,
    #[error(
        "this round has locked votes. If every passphrase is lost, Z in the meeting starts it \
         again"
    )]
    AlreadyLocked,
    #[error("this is not an age public key; restore it from a copy")]
    NotAPublicKey,
    #[error(
        "the box was damaged or altered, and what can be read of it does not fit the declared \
         interests. It stays locked: restore the file from a copy, or start the round again with Z"
    )]
    OpenedBoxIgnoresInterests,
    #[error("the ballot could not be encrypted, by a fault of Ladder's own")]
    EncryptionFailed,
    #[error("the system gave no random numbers; try again")]
    NoRandomness,

    // These errors are about changes after people have voted.
    #[error("{0} has voted in secret, so their ballot cannot be found and taken out; {NEXT_ROUND}")]
    RemovingSecretVoter(Name),
    #[error(
        "secret ballots are already cast and their voters cannot vote on a new project; \
         {NEXT_ROUND}"
    )]
    NewProjectInSecret,
    #[error(
        "secret ballots are already cast, and a new budget would tell them from the later ones; \
         {NEXT_ROUND}"
    )]
    NewBudgetInSecret,
    #[error(
        "secret ballots are already cast, and a new request or need would tell them from the \
         later ones; {NEXT_ROUND}"
    )]
    NewLimitInSecret,
    #[error("the ballots that stand were cast under the present rule for needs; {NEXT_ROUND}")]
    RuleFixed,
    #[error(
        "secret ballots are already cast, and receipts would tell them from the later ones; \
         {NEXT_ROUND}"
    )]
    ReceiptsFixed,
    #[error(
        "locked ballots are already cast, and a new project would change the length of the later \
         ones; {NEXT_ROUND}"
    )]
    NewProjectWhileLocked,
    #[error("people have voted with the projects in this order; {NEXT_ROUND}")]
    OrderFixed,
    #[error("removing a project would alter ballots that nobody may see yet; {NEXT_ROUND}")]
    RemovingProjectUnderSeal,
    #[error("people have voted on a promise of who would see their ballots; {NEXT_ROUND}")]
    PrivacyPromised,
    #[error("changing the minimums would change what the ballots already cast mean; {NEXT_ROUND}")]
    MinimumsFixed,
    #[error("that could put a hidden ballot over a maximum; {NEXT_ROUND}")]
    MayOverfillHiddenBallot,
    #[error("that would put {} over a maximum; ask them to vote again first", list(.0, NAMES_LISTED))]
    OverfillsBallots(Vec<Name>),

    // These errors are about rounds.
    #[error("round {0} is closed; reopen it or start a new round")]
    RoundClosed(usize),
    #[error("round {0} is already open")]
    RoundAlreadyOpen(usize),
    #[error("round {0} is still open; close it first")]
    RoundStillOpen(usize),
    #[error("there is only one round so far. Close it, then start the next")]
    OnlyOneRound,
    #[error("no project fell short of its need")]
    NoShortfall,
    #[error(
        "a secret round cannot be reopened, because the change in the result would show a late \
         ballot; start a new round"
    )]
    ReopeningSecret,
    #[error(
        "ballots cannot be carried into or out of a secret round, where they have no names; start \
         blank"
    )]
    CarryingSecret,
}

/// The error for a request to see ballots that are still hidden.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[error("round {round} is {} and still open, so ballots and results stay hidden until the chair closes it", privacy.name())]
pub struct AccessError {
    pub(super) round: usize,
    pub(super) privacy: Privacy,
}

/// Returns the [`RuleError`] unless the rule holds.
macro_rules! require {
    ($rule:expr, $error:expr $(,)?) => {
        let holds: bool = $rule;
        if !holds {
            return Err($error);
        }
    };
}
pub(super) use require;
