//! This module declares the commands and flags. Scripts depend on them, so never rename or remove
//! one.

use std::net::SocketAddr;
use std::path::PathBuf;

use clap::builder::RangedU64ValueParser;
use clap::{Args, Parser, Subcommand, ValueEnum};
use encoding_rs::Encoding;

use super::adopt::AdoptArguments;
use super::export::ExportArguments;
use super::new_arguments::NewArguments;
use super::values::{date_orders, marks, mechanisms, pair, repeats};
use crate::capacity::TELLERS;
use crate::count::Mechanism;
use crate::import::{BudgetOverrides, DateOrder, Options, RepeatedNamePolicy};
use crate::phones::{ListenOptions, Origin};
use crate::store::EXAMPLES;
use crate::text::{AmountError, DecimalMark, NumberStyle, TypedAmount};

const USAGE_EXAMPLES: &str = "\
Examples:
  ladder                   Set up, open or import a meeting
  ladder demo              Try an example meeting
  ladder new vote.toml --budget 12000 --project Library --project Garden --voter Ana --voter Ben
  ladder open vote.toml
  ladder tally ballots.csv --budget 12000 --unit EUR
  ladder export vote.toml --output minutes.html

Exit status is 0 when done, 1 for bad input or a failed check, and 2 for wrong usage.
LADDER_HOME sets the folder for the config file and saved sessions.";

/// Split a budget in a live meeting, by a rule under which honesty is a voter's best move.
#[derive(Debug, Parser)]
#[command(name = "ladder", bin_name = "ladder", version, after_help = USAGE_EXAMPLES)]
pub(super) struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,
}

#[derive(Debug, Subcommand)]
pub(super) enum Command {
    /// Try a scratch copy of an example meeting
    Demo {
        /// Which example
        #[arg(default_value = EXAMPLES[0].name, value_parser = EXAMPLES.map(|example| example.name))]
        example: String,
        #[command(flatten)]
        phones: ListenArguments,
    },
    /// Write a new session file
    #[command(after_help = "Example:\n  ladder new vote.toml --budget 12000 --unit EUR --ballots \
                            sealed \\\n    --project Library --project Garden --max Garden=4000 \
                            --voter Ana --voter Ben")]
    New(Box<NewArguments>),
    /// Run a meeting
    Open {
        /// The session
        file: PathBuf,
        #[command(flatten)]
        phones: ListenArguments,
    },
    /// Watch a saved meeting, without changing it
    Replay {
        /// The session
        file: PathBuf,
    },
    /// Print the result of a session or a ballots file
    #[command(after_help = "Examples:\n  ladder tally vote.toml --round 1\n  ladder tally \
                            ballots.xlsx --budget 12000 --unit EUR --format json")]
    Tally {
        /// The mechanism to count by [default: the binding one, or ladder]
        #[arg(long, value_name = "NAME", value_parser = mechanisms())]
        mechanism: Option<Mechanism>,
        #[command(flatten)]
        count: TallyOrCompareArguments,
    },
    /// Print every mechanism's result
    #[command(after_help = "Example:\n  ladder compare last-year.csv --budget 12000")]
    Compare {
        #[command(flatten)]
        count: TallyOrCompareArguments,
    },
    /// Turn a ballots file into a session
    #[command(
        after_help = "Example:\n  ladder import answers.csv --budget 12000 --output vote.toml"
    )]
    Import {
        /// The session to write; it must not exist yet
        #[arg(short, long, value_name = "SESSION")]
        output: PathBuf,
        #[command(flatten)]
        source: SourceArguments,
    },
    /// Print an empty ballot sheet for absent members, or ballots for paper
    #[command(after_help = "Example:\n  ladder template vote.toml > sheet.csv")]
    Template {
        /// The session
        session: PathBuf,
        /// csv is one sheet; html is a paper ballot for each voter, to print
        #[arg(long, default_value = "csv")]
        format: CsvOrHtml,
    },
    /// Print a personal link for each member, with which they vote on their phone
    #[command(after_help = "Example:\n  ladder invite vote.toml --url http://192.168.1.20:8470 \
                            --format html > cards.html")]
    Invite {
        /// The session
        #[arg(value_name = "FILE")]
        session: PathBuf,
        /// The address at which members reach the laptop [default: where it was last served]
        #[arg(long, value_name = "ORIGIN")]
        url: Option<Origin>,
        /// csv is a list to mail; html is a card with a QR code for each member, to print
        #[arg(long, default_value = "csv")]
        format: CsvOrHtml,
    },
    /// Encrypt sealed and secret ballots from now on, and print each teller's passphrase
    #[command(after_help = "If every passphrase is lost, the round must be voted \
                            again.\n\nExample:\n  ladder lock vote.toml --tellers 2")]
    Lock {
        /// The session
        #[arg(value_name = "FILE")]
        session: PathBuf,
        /// How many passphrases to make; any one of them opens the box
        #[arg(long, value_name = "N", default_value_t = 1, value_parser = RangedU64ValueParser::<usize>::new().range(1..=TELLERS as u64))]
        tellers: usize,
        /// Replace an earlier lock, whose passphrases then stop working
        #[arg(long)]
        force: bool,
    },
    /// Adopt the last closed round, as counted or amended
    #[command(after_help = "Example:\n  ladder adopt vote.toml --amount Library=5000 --reason \
                            \"A second quote was lower\"")]
    Adopt(Box<AdoptArguments>),
    /// Write the minutes, the awards, the letters or a 360Giving register
    #[command(after_help = "Examples:\n  ladder export vote.toml --output minutes.html\n  ladder \
                            export vote.toml --document letters --output letters.html")]
    Export(Box<ExportArguments>),
    /// Recount each closed round against its recorded result and fingerprint
    Verify {
        /// The session
        session: PathBuf,
    },
    /// Print a completion script for a shell
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    /// Print the man page
    Man,
}

#[derive(Debug, Args)]
pub(super) struct ListenArguments {
    /// Start with phones allowed, on this address alone; port 0 takes any free one
    #[arg(long, value_name = "ADDRESS:PORT")]
    listen: Option<SocketAddr>,
    /// The HTTPS address at which your own proxy reaches --listen; only personal links work there
    #[arg(long, value_name = "ORIGIN", requires = "listen", value_parser = Origin::parse_public)]
    public_url: Option<Origin>,
}

impl ListenArguments {
    pub fn options(self) -> Option<ListenOptions> {
        Some(ListenOptions { public_url: self.public_url, ..ListenOptions::at(self.listen?) })
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(super) enum CsvOrHtml {
    Csv,
    Html,
}

#[derive(Debug, Args)]
pub(super) struct TallyOrCompareArguments {
    /// A session's round, from 1 [default: the latest]
    #[arg(long, value_name = "N")]
    pub round: Option<usize>,
    /// How to print the result
    #[arg(long, default_value = "table")]
    pub format: OutputFormat,
    #[command(flatten)]
    pub source: SourceArguments,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(super) enum OutputFormat {
    Table,
    Json,
    Csv,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "For a ballots file")]
pub(super) struct SourceArguments {
    /// A session, or ballots as CSV, TSV, XLSX, ODS or Pabulib .pb; - for standard input
    #[arg(help_heading = "Arguments")]
    pub file: PathBuf,
    /// The amount to split [default: the file's, or 100 % in steps of 0.01]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    budget: Option<String>,
    /// Such as EUR or hours
    #[arg(long)]
    unit: Option<String>,
    /// The smallest amount that counts [default: 1, or 0.01 if the budget has cents]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    step: Option<String>,
    /// A workbook's sheet, by name or number
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// Each column is a voter and each row a project
    #[arg(long)]
    transpose: bool,
    /// Each row is a voter
    #[arg(long, conflicts_with = "transpose")]
    no_transpose: bool,
    /// The row that holds the header, from 1
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    header_row: Option<u32>,
    /// The column of voters, by heading or letter
    #[arg(long, value_name = "NAME")]
    voter_column: Option<String>,
    /// There is no column of voters
    #[arg(long, conflicts_with = "voter_column")]
    no_names: bool,
    /// The column of whole weights
    #[arg(long, value_name = "NAME")]
    weight_column: Option<String>,
    /// In a long table, the column of projects
    #[arg(long, value_name = "NAME")]
    project_column: Option<String>,
    /// In a long table, the column of amounts
    #[arg(long, value_name = "NAME")]
    amount_column: Option<String>,
    /// Leave a column out; repeat for each
    #[arg(long = "skip-column", value_name = "NAME")]
    skip_columns: Vec<String>,
    /// A column is a project; repeat for each
    #[arg(long = "keep-column", value_name = "NAME")]
    keep_columns: Vec<String>,
    /// A heading has no cells below it, so the later ones move left; repeat for each
    #[arg(long = "skip-heading", value_name = "NAME")]
    skip_headings: Vec<String>,
    /// Leave a row out; repeat for each
    #[arg(long = "skip-row", value_name = "N")]
    skip_rows: Vec<u32>,
    /// A row is a ballot; repeat for each
    #[arg(long = "keep-row", value_name = "N")]
    keep_rows: Vec<u32>,
    /// Read only the rows that have this entry in this column, such as one round's
    #[arg(long, value_name = "NAME=ENTRY", value_parser = pair)]
    only_rows: Option<(String, String)>,
    /// Whether rows with one name are one person, whose latest counts, or each another person
    #[arg(long, value_name = "WHICH", value_parser = repeats())]
    repeats: Option<RepeatedNamePolicy>,
    /// The decimal mark, where the file cannot settle it
    #[arg(long, value_name = "MARK", value_parser = marks())]
    decimal: Option<DecimalMark>,
    /// Whether the day or the month comes first in timestamps
    #[arg(long, value_name = "ORDER", value_parser = date_orders())]
    date_order: Option<DateOrder>,
    /// The code page of a file that is not Unicode, such as windows-1250
    #[arg(long, value_name = "NAME", value_parser = Options::encoding_named)]
    encoding: Option<&'static Encoding>,
}

impl SourceArguments {
    pub fn names_a_budget(&self) -> bool {
        self.budget.is_some() || self.step.is_some() || self.unit.is_some()
    }

    /// Parses the budget flags in the number style that `--budget` shows, or else in `usual`.
    pub fn budget(&self, usual: NumberStyle) -> Result<BudgetOverrides, String> {
        let style = self.budget.as_deref().and_then(NumberStyle::shown_by).unwrap_or(usual);
        let read = |flag: &str, text: Option<&str>| {
            let invalid = |text: &str, error: AmountError| {
                format!("invalid value '{text}' for '{flag} <N>': it {error}")
            };
            text.map(|text| TypedAmount::amount(text, "", style).map_err(|it| invalid(text, it)))
                .transpose()
        };
        Ok(BudgetOverrides {
            amount: read("--budget", self.budget.as_deref())?,
            step: read("--step", self.step.as_deref())?,
            unit: self.unit.clone(),
            style,
        })
    }

    pub fn options(&self) -> Options {
        Options {
            sheet: self.sheet.clone(),
            transpose: (self.transpose || self.no_transpose).then_some(self.transpose),
            no_names: self.no_names,
            weight_column: self.weight_column.clone(),
            keep_columns: self.keep_columns.clone(),
            skip_headings: self.skip_headings.clone(),
            skip_rows: self.skip_rows.clone(),
            keep_rows: self.keep_rows.clone(),
            only_rows: self.only_rows.clone(),
            repeats: self.repeats,
            header_row: self.header_row,
            voter_column: self.voter_column.clone(),
            project_column: self.project_column.clone(),
            amount_column: self.amount_column.clone(),
            skip_columns: self.skip_columns.clone(),
            decimal: self.decimal,
            date_order: self.date_order,
            encoding: self.encoding,
            unit: self.unit.clone().unwrap_or_default(),
            ..Options::default()
        }
    }
}
