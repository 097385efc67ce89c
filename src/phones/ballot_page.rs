//! Builds the pages that show a member's own ballot: the form, the review and the summary.

use super::NOT_ENCRYPTED;
use super::ballot::{BallotErrors, BallotForm, ReviewedBallot};
use super::page::{AmountInput, AmountLine, BallotSummary, BallotView, PageBody, ReceiptOffer};
use super::request::RequestError;
use super::token::Token;
use crate::capacity::RECEIPT_WORD_CHARACTERS;
use crate::count::Steps;
use crate::report::{INTEREST_IN_SECRET, RECEIPT_PROVES_VOTE};
use crate::session::{
    AutoAdjustedAmount, Budget, Draft, Privacy, Project, Receipt, Session, Settings, VoterId,
};
use crate::text::NumberStyle;

/// A ballot with at most this many projects shows all their sliders at once.
const SHORT_BALLOT: usize = 6;

/// What a ballot page's inputs start with.
pub struct StartingAmounts<'a> {
    pub filled: Option<&'a BallotForm>,
    /// These are the amounts of the ballot that stands, if this phone may see them.
    pub cast: Option<Vec<Steps>>,
    pub errors: BallotErrors,
}

pub fn form(
    session: &Session,
    voter: VoterId,
    mut start: StartingAmounts<'_>,
    is_encrypted: bool,
) -> PageBody<'static> {
    let round = session.round();
    let settings = session.settings();
    let budget = &settings.terms.budget;
    let order = session.order_for(voter);
    let inputs: Vec<AmountInput> =
        order.iter().map(|&place| input(settings, voter, place, &mut start)).collect();
    let privacy = match settings.privacy {
        Privacy::Open => "Everyone will see your ballot.",
        Privacy::Sealed => "Your ballot stays hidden until the round closes.",
        Privacy::Secret => "No name is kept with your ballot, and it cannot be changed.",
    };
    let notes = [
        Some(privacy),
        round.is_locked().then_some("The laptop keeps it in a locked box."),
        (round.is_under_seal() && !is_encrypted).then_some(NOT_ENCRYPTED),
        settings.is_interested_in_secret(voter).then_some(INTEREST_IN_SECRET),
    ];
    PageBody::Ballot(BallotView {
        stamp: round.stamp(voter).short(),
        ids: inputs.iter().map(|input| input.id.to_string()).collect::<Vec<_>>().join("-"),
        budget: budget.money(budget.total),
        unit: budget.unit().to_owned(),
        total: budget.amount(budget.total).to_string(),
        step: budget.amount(Steps::ONE).to_string(),
        mark: budget.style.apply(".".to_owned()),
        group: budget.style.apply(",".to_owned()),
        group_size: if budget.style == NumberStyle::Indian { 2 } else { 3 },
        widths: inputs.iter().map(|input| input.width).collect(),
        is_short: inputs.len() <= SHORT_BALLOT,
        standing_vote: round.has_voted(voter).then_some(if round.is_locked() {
            "You have voted, and that vote stands until you cast another. It is in the locked box, \
             so a new ballot starts from blank."
        } else {
            "You have voted, and that vote stands until you cast another."
        }),
        notes: notes.into_iter().flatten().collect(),
        inputs,
    })
}

fn input(
    settings: &Settings,
    voter: VoterId,
    place: usize,
    start: &mut StartingAmounts<'_>,
) -> AmountInput {
    let terms = &settings.terms;
    let budget = &terms.budget;
    let project = &terms.projects[place];
    let id = terms.ids()[place];
    let plain = |steps: Steps| budget.amount(steps).to_string();
    let is_barred = settings.interests.of(voter).contains(&id);
    let typed = start.filled.and_then(|it| it.amounts.get(&id)).filter(|_| !is_barred).cloned();
    let cast = start.cast.as_ref().map(|amounts| amounts[place]);
    let most = project.max.unwrap_or(budget.total).min(budget.total);
    let minimum = Some(project.min).filter(|min| is_barred || min.0 > 0);
    AmountInput {
        id: id.0,
        name: project.name.to_string(),
        about: project.details.line(),
        terms: if is_barred {
            "A declared interest bars this one.".to_owned()
        } else if project.is_reserve {
            "Money to keep back.".to_owned()
        } else {
            limits_in_short(project, budget)
        },
        value: typed.or(cast.or(minimum).map(|it| budget.typed(it))).unwrap_or_default(),
        width: budget.figure(most).chars().count(),
        min: plain(project.min),
        max: plain(most),
        threshold: plain(terms.threshold(place)),
        is_one_choice: terms.is_one_choice(place),
        request: project.max.filter(|&max| max <= budget.total).map(plain),
        need: Some(project.need).filter(|&need| need.0 > 0 && project.max != Some(need)).map(plain),
        is_barred,
        fault: start.errors.by_project.remove(&place),
    }
}

/// Words a project's limits without the unit, so that they fit beside its amount.
fn limits_in_short(project: &Project, budget: &Budget) -> String {
    let unless_zero = |words: &str, steps: Steps| {
        (steps > Steps::ZERO).then(|| format!("{words} {}.", budget.figure(steps)))
    };
    let need = if project.is_all_or_nothing() {
        Some("All or nothing.".to_owned())
    } else {
        unless_zero("Needs", project.need)
    };
    let request = project.max.map(|max| format!("Asks {}.", budget.figure(max)));
    [request, need, unless_zero("Gets at least", project.min)]
        .into_iter()
        .flatten()
        .collect::<Vec<_>>()
        .join(" ")
}

/// Builds the review page. No `draft` means an abstention.
pub fn review(
    session: &Session,
    voter: VoterId,
    draft: Option<&Draft>,
) -> Result<PageBody<'static>, RequestError> {
    let altered = draft.map(Draft::alterations).unwrap_or_default();
    let remark = match draft {
        None if session.settings().is_interested_in_secret(voter) => {
            "You have an interest, so you are recorded as sitting this round out. Everyone will \
             see that, and it does not count towards the quorum."
        }
        None => "You abstain. That counts towards the quorum, but not in the result.",
        Some(_) if altered.is_empty() => "",
        Some(draft) if altered.iter().all(|it| Some(it.project) == draft.terms().reserve()) => {
            "You left some money over, so this ballot keeps it in the reserve."
        }
        Some(_) => {
            "You left some money over. This ballot spreads it over your projects, and gives what \
             they cannot take to others. Check the changed amounts."
        }
    };
    let ballot =
        draft.map(|draft| summary(session, voter, &draft.amounts(), &altered)).unwrap_or_default();
    let mut fields = ReviewedBallot::fields(session.round(), voter, draft);
    fields.push(("ticket", Token::secret()?.text().to_owned()));
    let sits_out = draft.is_none() && session.settings().is_interested_in_secret(voter);
    let receipt = (session.round().gives_receipts() && !sits_out).then(Receipt::random);
    let receipt =
        receipt.transpose().map_err(|_| RequestError::Unavailable)?.map(|words| ReceiptOffer {
            words: words.to_string(),
            max_length: RECEIPT_WORD_CHARACTERS,
            warning: RECEIPT_PROVES_VOTE,
        });
    let is_secret = session.settings().privacy == Privacy::Secret && !sits_out;
    Ok(PageBody::Review { ballot, fields, remark, receipt, is_secret })
}

/// Lists a ballot's amounts in the voter's order, and marks those that the app has `altered`.
pub fn summary(
    session: &Session,
    voter: VoterId,
    amounts: &[Steps],
    altered: &[AutoAdjustedAmount],
) -> BallotSummary {
    let terms = &session.settings().terms;
    let mut summary = BallotSummary::default();
    for place in session.order_for(voter) {
        let project = &terms.projects[place];
        let amount = amounts[place];
        let before =
            altered.iter().find(|it| it.project == place).map(|it| terms.budget.money(it.before));
        if amount == Steps::ZERO && before.is_none() {
            summary.nothing_for.push(project.name.to_string());
            continue;
        }
        let changed = before.map(|it| format!("Raised from {it}, with money that was left over."));
        let short = if terms.counts_as_nothing(place, amount) {
            Some("That is less than it needs, so it counts as nothing.")
        } else {
            project.is_short(amount).then_some("That is less than it needs.")
        };
        summary.lines.push(AmountLine {
            name: project.name.to_string(),
            amount: terms.budget.money(amount),
            text: changed.as_deref().into_iter().chain(short).collect::<Vec<_>>().join(" "),
            ..AmountLine::default()
        });
    }
    summary
}
