//! This module builds the pages that a phone is shown. Saved ballots and results come only from
//! `Session::disclose`.

use minijinja::context;
use minijinja::value::Serde;
use serde::Serialize;

use super::NOT_ENCRYPTED;
use super::ballot::{BallotErrors, BallotForm};
use crate::count::Steps;
use crate::report::{
    INTEREST_IN_SECRET, MarkupError, award_condition, award_note, award_reason, count_notes, fill,
    remainder_in_words,
};
use crate::session::{Attendance, Decision, Draft, Privacy, Round, Session, Tally, Terms, VoterId};
use crate::text::words::{number, sentence};

/// If the list of names would take more bytes of HTML than this, a member types their name.
const NAME_LIST_BYTES: usize = 32_000;
/// Each name appears twice in the list, with this much markup around it.
const MARKUP_BYTES: usize = 24;

/// The template `phone/page.html` reads these values.
#[derive(Serialize)]
pub struct Page<'a> {
    pub title: &'a str,
    /// This is the path of the joining link.
    pub home: String,
    /// The nonce lets this page's own style and script run, and nothing else.
    pub nonce: &'a str,
    /// The page loads again once this has changed.
    pub version: String,
    /// `voter`, `round` and `turnout` are empty until the phone is admitted.
    pub voter: &'a str,
    pub round: String,
    pub turnout: String,
    pub notice: Option<String>,
    pub view: PageBody<'a>,
}

/// A view is the part of a page that differs between the steps of voting.
#[derive(Serialize)]
#[serde(tag = "kind")]
pub enum PageBody<'a> {
    Join {
        /// The list is empty if there are too many names.
        names: Vec<&'a str>,
    },
    Waiting {
        name: &'a str,
        code: u16,
    },
    Ballot(BallotView),
    Review {
        lines: Vec<AmountLine>,
        ticket: String,
        remark: &'static str,
    },
    /// A status page has a heading, and says what to do now.
    Status {
        heading: &'static str,
        text: &'static str,
        is_final: bool,
        can_change: bool,
    },
    Result {
        lines: Vec<AmountLine>,
        notes: Vec<String>,
        fingerprint: String,
    },
}

/// The template `phone/ballot.html` reads these values.
#[derive(Serialize)]
pub struct BallotView {
    /// The stamp identifies the projects and limits that the voter is shown.
    pub stamp: String,
    /// The project ids are joined by `-`, in the order of the inputs.
    pub ids: String,
    pub budget: String,
    pub unit: String,
    /// The script reads `total` and `step`, which are plain numbers.
    pub total: String,
    pub step: String,
    /// `mark` is the decimal mark, and `group` separates thousands.
    pub mark: String,
    pub group: String,
    pub notes: Vec<&'static str>,
    pub inputs: Vec<AmountInput>,
}

/// This describes one project's input on the ballot page.
#[derive(Serialize)]
pub struct AmountInput {
    pub id: usize,
    pub name: String,
    pub about: Option<String>,
    pub terms: String,
    pub value: String,
    pub min: String,
    pub max: String,
    /// A smaller amount counts as nothing, so the slider jumps from zero to here.
    pub threshold: String,
    /// A project that is either funded or not gets a switch in place of a slider.
    pub is_one_choice: bool,
    /// Each pair is the label and the plain amount of a shortcut button.
    pub jumps: Vec<(&'static str, String)>,
    pub is_barred: bool,
    pub fault: Option<String>,
}

/// An item is one line of a review or a result.
#[derive(Serialize)]
pub struct AmountLine {
    pub name: String,
    pub amount: String,
    pub aside: String,
    /// The bar's length is a percentage of the request, or else of the largest amount.
    pub bar: String,
    pub text: String,
}

impl Page<'_> {
    pub fn html(&self) -> Result<String, MarkupError> {
        let may_refresh = self.view.may_refresh();
        let ends_draft = self.view.ends_draft();
        fill("phone/page.html", context! { may_refresh, ends_draft, ..Serde(self) })
    }
}

impl PageBody<'_> {
    /// Returns whether the page can reload itself without losing what is being typed.
    fn may_refresh(&self) -> bool {
        matches!(self, Self::Waiting { .. } | Self::Status { .. } | Self::Result { .. })
    }

    /// Returns whether the phone should discard its stored draft.
    fn ends_draft(&self) -> bool {
        matches!(self, Self::Status { is_final: true, .. } | Self::Result { .. })
    }
}

pub fn join(round: &Round) -> PageBody<'_> {
    let names = round.settings().roster.voters().map(|voter| &*voter.name);
    let bytes: usize = names.clone().map(|name| 2 * name.len() + MARKUP_BYTES).sum();
    let fits = bytes <= NAME_LIST_BYTES;
    PageBody::Join { names: names.filter(|_| fits).collect() }
}

pub fn turnout(round: &Round) -> String {
    format!(
        "{} of {} have voted",
        number(round.turnout().took_part),
        number(round.turnout().voters)
    )
}

/// Builds the ballot page. It starts from what the member filled in, or else from their cast ballot
/// if that may be disclosed.
pub fn ballot(
    session: &Session,
    voter: VoterId,
    filled: Option<&BallotForm>,
    mut errors: BallotErrors,
) -> PageBody<'static> {
    let round = session.round();
    let settings = session.settings();
    let terms = &settings.terms;
    let budget = &terms.budget;
    let barred = settings.barred(voter);
    let cast = session
        .disclose(round)
        .ok()
        .and_then(|it| it.ballot_of(voter))
        .map(|it| terms.amounts_on(it));
    let plain = |steps: Steps| budget.amount(steps).to_string();
    let inputs =
        terms.projects.iter().zip(terms.ids()).enumerate().map(|(place, (project, id))| {
            let is_barred = barred.contains(&place);
            let own = filled.and_then(|it| it.amounts.get(id)).cloned();
            let start = cast
                .as_ref()
                .map(|it| it[place])
                .or(Some(project.min).filter(|min| is_barred || min.0 > 0));
            let need = Some(project.need).filter(|&need| need.0 > 0 && project.max != Some(need));
            let jumps = [("What it needs", need), ("In full", project.max)]
                .into_iter()
                .filter(|_| !is_barred && !terms.is_one_choice(place));
            AmountInput {
                id: id.0,
                name: project.name.to_string(),
                about: project.details.line(),
                terms: if is_barred {
                    "You have an interest in this, so you give it nothing.".to_owned()
                } else if project.is_reserve {
                    "Money to keep back.".to_owned()
                } else {
                    project.request(budget)
                },
                value: own
                    .filter(|_| !is_barred)
                    .or(start.map(|it| budget.typed(it)))
                    .unwrap_or_default(),
                min: plain(project.min),
                max: plain(project.max.unwrap_or(budget.total).min(budget.total)),
                threshold: plain(terms.threshold(place)),
                is_one_choice: terms.is_one_choice(place),
                jumps: jumps.filter_map(|(words, steps)| Some((words, plain(steps?)))).collect(),
                is_barred,
                fault: errors.by_project.remove(&place),
            }
        });
    let privacy_notes: &[&str] = match settings.privacy {
        Privacy::Open => &["Everyone will see your ballot."],
        Privacy::Sealed => &["Your ballot stays hidden until the round closes.", NOT_ENCRYPTED],
        Privacy::Secret => {
            &["No name is kept with your ballot, and it cannot be changed.", NOT_ENCRYPTED]
        }
    };
    let has_voted = matches!(round.attendance(voter), Attendance::Voted | Attendance::Abstained);
    let again = has_voted.then_some("You have voted. Casting this ballot replaces that vote.");
    let interest_warning = settings.is_interested_in_secret(voter).then_some(INTEREST_IN_SECRET);
    PageBody::Ballot(BallotView {
        stamp: round.stamp(voter).short(),
        ids: terms.ids().iter().map(|id| id.0.to_string()).collect::<Vec<_>>().join("-"),
        budget: budget.money(budget.total),
        unit: budget.unit().to_owned(),
        total: plain(budget.total),
        step: plain(Steps::ONE),
        mark: budget.style.apply(".".to_owned()),
        group: budget.style.apply(",".to_owned()),
        notes: again
            .into_iter()
            .chain(privacy_notes.iter().copied())
            .chain(interest_warning)
            .collect(),
        inputs: inputs.collect(),
    })
}

/// Builds the review page. No `draft` means an abstention, and `sits_out` says that it will be
/// recorded as sitting out.
pub fn review(draft: Option<&Draft>, sits_out: bool, ticket: &str) -> PageBody<'static> {
    let altered = draft.map(Draft::alterations).unwrap_or_default();
    let lines = draft.map_or(Vec::new(), |draft| {
        let terms = draft.terms();
        let amounts = draft.amounts();
        let line = |(place, name): (usize, &str)| {
            let before = altered
                .iter()
                .find(|it| it.project == place)
                .map(|it| terms.budget.money(it.before));
            let changed = before.map(|it| format!("Changed from the {it} that you entered."));
            let is_void = terms.counts_as_nothing(place, amounts[place]);
            let short = if is_void {
                Some("That is less than it needs, so it counts as nothing.".to_owned())
            } else {
                let is_short = terms.projects[place].is_short(amounts[place]);
                is_short.then(|| "That is less than it needs.".to_owned())
            };
            AmountLine {
                name: name.to_owned(),
                amount: terms.budget.money(amounts[place]),
                aside: terms.budget.percent_of(amounts[place]),
                bar: if is_void { "0".to_owned() } else { bar(terms, &amounts, place) },
                text: changed.into_iter().chain(short).collect::<Vec<_>>().join(" "),
            }
        };
        terms.names().enumerate().map(line).collect()
    });
    let remark = match draft {
        None if sits_out => {
            "You have an interest, so you are recorded as sitting this round out. Everyone will see \
             that, and it does not count towards the quorum."
        }
        None => "You abstain. That counts towards the quorum, but not in the result.",
        Some(_) if altered.is_empty() => "",
        Some(draft) if altered.iter().all(|it| Some(it.project) == draft.terms().reserve()) => {
            "You left some money over, so this ballot keeps it in the reserve."
        }
        Some(_) => {
            "You left some money over. This ballot spreads it over your projects, and gives what they cannot take to others. Check the changed amounts."
        }
    };
    PageBody::Review { lines, ticket: ticket.to_owned(), remark }
}

pub fn result(round: &Round, tally: Option<&Tally>) -> PageBody<'static> {
    let lines = tally.map_or(Vec::new(), |tally| {
        let terms = tally.terms();
        let decision = Decision::new(tally, round);
        let amounts: Vec<Steps> =
            (0..tally.lines.len()).map(|place| decision.award(place)).collect();
        let line = |(place, name): (usize, &str)| {
            let request =
                terms.projects[place].max.map(|max| format!("of {}", terms.budget.figure(max)));
            AmountLine {
                name: name.to_owned(),
                amount: terms.budget.money(amounts[place]),
                aside: format!("{} {}", request.unwrap_or_default(), award_note(decision, place))
                    .trim()
                    .to_owned(),
                bar: bar(terms, &amounts, place),
                text: [Some(award_reason(decision, place)), award_condition(decision, place)]
                    .into_iter()
                    .flatten()
                    .collect::<Vec<_>>()
                    .join(" "),
            }
        };
        let awards = terms.names().enumerate().filter(|it| terms.reserve() != Some(it.0));
        awards.map(line).chain(totals(decision)).collect()
    });
    let mut notes = tally.map_or(vec!["There is no result.".to_owned()], count_notes);
    if let Some(decision) =
        tally.map(|tally| Decision::new(tally, round)).filter(|it| it.adoption.is_some())
    {
        if decision.has_changes() {
            notes.clear();
        }
        notes.insert(0, "The committee has adopted these awards.".to_owned());
    }
    notes.extend((!round.is_quorate()).then(|| "The quorum was not met.".to_owned()));
    PageBody::Result { lines, notes, fingerprint: round.short_fingerprint() }
}

/// Returns the totals awarded and not awarded, unless the whole budget was awarded.
fn totals(decision: Decision<'_>) -> Vec<AmountLine> {
    if decision.not_awarded() == Steps::ZERO {
        return Vec::new();
    }
    let budget = &decision.tally.terms().budget;
    let remainder = remainder_in_words(decision);
    let total = |name: &str, amount: Steps, text: String| AmountLine {
        name: name.to_owned(),
        amount: budget.money(amount),
        aside: format!("of {}", budget.figure(budget.total)),
        bar: percent_of(amount, budget.total),
        text,
    };
    vec![
        total("Total awarded", decision.awarded(), String::new()),
        total(
            "Not awarded",
            decision.not_awarded(),
            if remainder.is_empty() { remainder } else { sentence(remainder) },
        ),
    ]
}

fn bar(terms: &Terms, amounts: &[Steps], place: usize) -> String {
    let largest = || amounts.iter().copied().max().unwrap_or_default();
    percent_of(amounts[place], terms.projects[place].max.unwrap_or_else(largest))
}

fn percent_of(amount: Steps, whole: Steps) -> String {
    format!("{:.1}", 100.0 * amount.part_of(whole))
}
