//! This module writes results as JSON. Scripts read it, so fields may be added but never renamed or
//! removed.

use serde::Serialize;

use super::MechanismResult;
use crate::count::{Mechanism, Share, Tie, TieKind};
use crate::session::{Tally, UnmetNeedReason};

#[derive(Serialize)]
pub(super) struct TallyJson<'a> {
    mechanism: &'static str,
    voters: usize,
    budget: String,
    unit: &'a str,
    t: Option<String>,
    projects: Vec<ProjectJson<'a>>,
    tie: Option<TieJson<'a>>,
    ties: Vec<TieWithKindJson<'a>>,
    unspent: String,
    awarded: String,
    not_awarded: String,
}

#[derive(Serialize)]
#[expect(clippy::struct_excessive_bools, reason = "scripts read each of them")]
struct ProjectJson<'a> {
    name: &'a str,
    amount: String,
    share: f64,
    exact: Option<String>,
    mean: f64,
    deviation: f64,
    short: bool,
    dropped: bool,
    settled_first: bool,
    passed_over: bool,
}

#[derive(Serialize)]
struct TieWithKindJson<'a> {
    kind: &'static str,
    #[serde(flatten)]
    tie: TieJson<'a>,
}

#[derive(Serialize)]
struct TieJson<'a> {
    won: Vec<&'a str>,
    lost: Vec<&'a str>,
}

#[derive(Serialize)]
struct ComparedMechanismJson<'a> {
    #[serde(flatten)]
    tally: TallyJson<'a>,
    comparison: MechanismMetricsJson,
}

#[derive(Serialize)]
#[expect(clippy::struct_excessive_bools, reason = "they are independent facts")]
struct MechanismMetricsJson {
    binding: bool,
    truthful: bool,
    proportional: bool,
    breaks_maximum: bool,
    most_over: f64,
    most_under: f64,
    l1_to_mean: f64,
    voters_average_l1: f64,
    voters_worst_l1: f64,
    get_nothing: usize,
    over_limit: Option<String>,
    under_limit: Option<String>,
    l1_limit: Option<String>,
}

impl<'a> TallyJson<'a> {
    pub fn of(tally: &'a Tally) -> Self {
        let terms = tally.terms();
        let names = |projects: &[usize]| {
            projects.iter().map(|&project| &*terms.projects[project].name).collect()
        };
        let projects = tally.lines.iter().zip(tally.outcome.shares()).enumerate().map(
            |(project, (line, share))| ProjectJson {
                name: &terms.projects[project].name,
                amount: terms.budget.amount(line.amount).to_string(),
                share: line.share,
                exact: tally.outcome.is_exact().then(|| share.to_string()),
                mean: line.mean,
                deviation: line.deviation,
                short: line.unmet == Some(UnmetNeedReason::Short),
                dropped: line.unmet == Some(UnmetNeedReason::Dropped),
                settled_first: tally.count.is_settled_first(project),
                passed_over: line.unmet == Some(UnmetNeedReason::PassedOver),
            },
        );
        let tie = |tie: &Tie| TieJson { won: names(&tie.winners), lost: names(&tie.losers) };
        let with_kind = |it: &Tie| TieWithKindJson {
            kind: match it.kind {
                TieKind::Rounding | TieKind::FirstRounding => "rounding",
                TieKind::Backing => "backing",
                TieKind::BackingAndNeed => "backing-and-need",
                TieKind::Shortfall => "shortfall",
            },
            tie: tie(it),
        };
        // Under the earlier rules, scripts expect `tie` to hold only the tie of the last rounding.
        let first_tie =
            if terms.is_whole() { tally.count.ties.first() } else { tally.count.last.tie.as_ref() };
        Self {
            mechanism: tally.mechanism.name(),
            voters: tally.ballot_set.profile.ballots(),
            budget: terms.budget.amount(terms.budget.total).to_string(),
            unit: terms.budget.unit(),
            t: tally.outcome.time().map(Share::to_string),
            projects: projects.collect(),
            unspent: terms.budget.amount(tally.unspent).to_string(),
            awarded: terms.budget.amount(tally.awarded()).to_string(),
            not_awarded: terms.budget.amount(tally.not_awarded()).to_string(),
            tie: first_tie.map(tie),
            ties: tally.count.ties.iter().map(with_kind).collect(),
        }
    }
}

pub fn tally_json(tally: &Tally) -> String {
    pretty(&TallyJson::of(tally))
}

pub fn comparison_json(compared: &[MechanismResult], binding: Option<Mechanism>) -> String {
    let entries = compared.iter().map(|it| ComparedMechanismJson {
        tally: TallyJson::of(&it.tally),
        comparison: MechanismMetricsJson {
            binding: binding == Some(it.tally.mechanism),
            truthful: it.tally.is_truthful(),
            proportional: it.tally.is_proportional(),
            breaks_maximum: it.breaks_limit.is_some(),
            most_over: it.most_over,
            most_under: it.most_under,
            l1_to_mean: it.from_mean,
            voters_average_l1: it.voters_average,
            voters_worst_l1: it.voters_worst,
            get_nothing: it.get_nothing,
            over_limit: it.limits.over.as_ref().map(Share::to_string),
            under_limit: it.limits.under.as_ref().map(Share::to_string),
            l1_limit: it.limits.l1.as_ref().map(Share::to_string),
        },
    });
    pretty(&entries.collect::<Vec<_>>())
}

pub(super) fn pretty(value: &impl Serialize) -> String {
    // Serializing fails only for a map whose keys are not text, and there is none.
    serde_json::to_string_pretty(value).unwrap_or_default() + "\n"
}
