//! This module runs `tally` and `compare`, and reads the file that they count.

use std::io;
use std::path::Path;

use super::advice;
use super::arguments::{OutputFormat, SourceArguments, TallyOrCompareArguments};
use super::console::{CliError, notice, print, with_progress};
use crate::count::{Ballot, Mechanism, Weight};
use crate::import::{self, BallotFile, BudgetOverrides, Options};
use crate::report;
use crate::session::{AccessError, BallotsWithTerms, RecordCheck, RuleError, Session};
use crate::store::{self, Config};
use crate::text::words::{count, sentence};
use crate::text::{NumberStyle, clean};

/// An input file holds either a session, or ballots that take their budget from the flags.
pub(super) enum LoadedFile {
    Session(Box<Session>),
    Ballots(Box<BallotFile>, BudgetOverrides),
}

/// The ballots, title and binding mechanism to count, taken from a session's round or a ballots
/// file.
struct CountInput<'a> {
    title: String,
    ballot_set: BallotsWithTerms,
    /// The ballots are listed on demand, because only a comparison needs them.
    ballots: Box<dyn Fn() -> Vec<(&'a Ballot, Weight)> + 'a>,
    binding: Option<Mechanism>,
}

/// Why a file that was read has no count. Each message follows the file's name.
#[derive(Debug, thiserror::Error)]
enum UncountableFileError {
    #[error("it has {}, so --round must be from 1 to {rounds}", count(.rounds, "round"))]
    NoSuchRound { rounds: usize },
    #[error("{0}. See --budget and --step")]
    Budget(RuleError),
    #[error(transparent)]
    Access(#[from] AccessError),
    #[error("there are no ballots to count yet. Cast or fill in at least one")]
    NoBallots,
    #[error(transparent)]
    NoResult(RuleError),
}

#[derive(Debug, thiserror::Error)]
#[error(
    "{} is a session, which has its own budget and columns. Leave out the flags for ballots files",
    .0.display()
)]
struct FlagsNotApplicableError<'a>(&'a Path);

/// A reason why a round's count may not stand.
#[derive(Debug, thiserror::Error)]
enum CountWarning {
    #[error("round {0} is still open, so this result is provisional")]
    RoundOpen(usize),
    #[error("the quorum of {0} is not met")]
    NoQuorum(usize),
    #[error("{0}")]
    Spoilt(String),
}

impl SourceArguments {
    /// Returns the name that messages use for the input.
    pub fn name(&self) -> &Path {
        if self.file == Path::new("-") { Path::new("standard input") } else { &self.file }
    }

    /// Reads the input and prints its notices.
    pub fn read(&self) -> Result<LoadedFile, CliError> {
        let input = with_progress("Reading", &self.file, || self.parse())?;
        match &input {
            LoadedFile::Ballots(file, budget) => {
                file.notices.iter().for_each(|it| notice(&it.in_style(budget.style)))
            }
            LoadedFile::Session(session) => {
                for fault in session.audits().iter().filter_map(RecordCheck::fault) {
                    notice(&format!("Warning: {fault}."));
                }
                if session.round().adoption().is_some() {
                    notice(
                        "The committee has adopted a result, which may differ from the count. \
                         `ladder export --document awards` gives it.",
                    );
                }
            }
        }
        Ok(input)
    }

    fn parse(&self) -> Result<LoadedFile, CliError> {
        let name = self.name();
        let bytes = if name == self.file {
            store::read_bytes(name)?
        } else {
            store::read_stream(name, io::stdin().lock())?
        };
        if !store::looks_like_session(name, &bytes) {
            let budget = self.budget(usual_style()).map_err(CliError::Usage)?;
            let options = Options { style: budget.chosen_style(), ..self.options() };
            let file = import::read(name, &bytes, &options)
                .map_err(|it| advice::explain(&it, &options))?;
            return Ok(LoadedFile::Ballots(Box::new(file), budget));
        }
        if self.names_a_budget() || self.options() != Options::default() {
            return Err(CliError::Usage(FlagsNotApplicableError(name).to_string()));
        }
        Ok(LoadedFile::Session(Box::new(store::parse(name, &bytes)?)))
    }
}

/// Returns the config's number style. A faulty config gives a warning, and does not stop a count.
fn usual_style() -> NumberStyle {
    let config = Config::load().inspect_err(|error| notice(&format!("Warning: {error}")));
    config.map(|config| config.numbers).unwrap_or_default()
}

pub(super) fn tally(
    count: &TallyOrCompareArguments,
    mechanism: Option<Mechanism>,
) -> Result<(), CliError> {
    print_count(count, |selected| {
        let tally =
            selected.ballot_set.tally(mechanism.or(selected.binding).unwrap_or_default())?;
        Some(match count.format {
            OutputFormat::Table => report::tally_text(&selected.title, &tally),
            OutputFormat::Json => report::tally_json(&tally),
            OutputFormat::Csv => report::tally_csv(&tally),
        })
    })
}

pub(super) fn compare(count: &TallyOrCompareArguments) -> Result<(), CliError> {
    print_count(count, |selected| {
        let compared = Some(report::compare(&selected.ballot_set, &(selected.ballots)()))
            .filter(|compared| !compared.is_empty())?;
        Some(match count.format {
            OutputFormat::Table => {
                report::comparison_text(&selected.title, &compared, selected.binding)
            }
            OutputFormat::Json => report::comparison_json(&compared, selected.binding),
            OutputFormat::Csv => report::comparison_csv(&compared),
        })
    })
}

/// Reads the input and prints what `write` makes of it. `write` returns `None` if there is no
/// result.
fn print_count(
    arguments: &TallyOrCompareArguments,
    write: impl FnOnce(&CountInput<'_>) -> Option<String>,
) -> Result<(), CliError> {
    let source = &arguments.source;
    let input = source.read()?;
    let mut remarks = Vec::new();
    let text = with_progress("Counting", source.name(), || {
        let selected = select_ballots(&input, arguments, &mut remarks)?;
        write(&selected).ok_or_else(|| match selected.ballot_set.no_result_error() {
            RuleError::NoBallots => UncountableFileError::NoBallots,
            other => UncountableFileError::NoResult(other),
        })
    });
    let text = text.map_err(|error| CliError::in_file(source.name(), error))?;
    // The process is about to end, and freeing ballots one by one would only delay it.
    std::mem::forget(input);
    for remark in remarks {
        notice(&sentence(remark));
    }
    print(&text)
}

/// Selects the ballots to count, and adds any warnings about them to `remarks`.
fn select_ballots<'a>(
    input: &'a LoadedFile,
    arguments: &TallyOrCompareArguments,
    remarks: &mut Vec<CountWarning>,
) -> Result<CountInput<'a>, UncountableFileError> {
    match input {
        LoadedFile::Ballots(..) if arguments.round.is_some_and(|round| round != 1) => {
            Err(UncountableFileError::NoSuchRound { rounds: 1 })
        }
        LoadedFile::Ballots(file, budget) => Ok(CountInput {
            title: clean(&file.title).into_owned(),
            ballot_set: file.ballot_set(budget).map_err(UncountableFileError::Budget)?,
            ballots: Box::new(|| file.ballots().collect()),
            binding: None,
        }),
        LoadedFile::Session(session) => {
            let latest = session.round().number();
            let round = session
                .rounds()
                .find(|round| round.number() == arguments.round.unwrap_or(latest))
                .ok_or(UncountableFileError::NoSuchRound { rounds: latest })?;
            let disclosed = session.disclose(round)?;
            let settings = round.settings();
            let number = round.number();
            remarks.extend((!round.is_closed()).then_some(CountWarning::RoundOpen(number)));
            remarks
                .extend((!round.is_quorate()).then_some(CountWarning::NoQuorum(settings.quorum)));
            remarks.extend(report::spoilt_notes(disclosed).into_iter().map(CountWarning::Spoilt));
            Ok(CountInput {
                title: if latest > 1 {
                    format!("{}, round {number}", settings.title)
                } else {
                    settings.title.to_string()
                },
                ballot_set: disclosed.ballot_set(),
                ballots: Box::new(move || disclosed.weighted_ballots()),
                binding: Some(settings.mechanism),
            })
        }
    }
}
