//! Declares the flags of `ladder new`. Scripts depend on them, so never rename or remove one.

use std::path::PathBuf;

use clap::Args;

use super::values::{column_role, mechanisms, privacies, shortfalls};
use crate::count::Mechanism;
use crate::import::{ListKind, ListRole};
use crate::session::{NeedsRule, Privacy};

#[derive(Debug, Args)]
#[expect(clippy::struct_excessive_bools, reason = "each is a flag of its own")]
pub(super) struct NewArguments {
    /// The session to write; it must not exist yet
    pub file: PathBuf,
    /// Start from this meeting's people, projects and rules; other flags override them
    #[arg(long, value_name = "SESSION")]
    pub from: Option<PathBuf>,
    /// With --from: keep only the projects that were deferred, ahead of any new ones
    #[arg(long, requires = "from")]
    pub only_deferred: bool,
    /// With --from: add what was not awarded to the budget
    #[arg(long, requires = "from")]
    pub carry_over: bool,
    /// The amount to split
    #[arg(long, value_name = "N", allow_negative_numbers = true, required_unless_present = "from")]
    pub budget: Option<String>,
    /// A project; repeat for each
    #[arg(long = "project", value_name = "NAME", required_unless_present_any = ["from", "applications"])]
    pub projects: Vec<String>,
    /// A voter; repeat for each
    #[arg(long = "voter", value_name = "NAME", required_unless_present_any = ["from", "members"])]
    pub voters: Vec<String>,
    /// Read the projects from a CSV, TSV, XLSX or ODS list
    #[arg(long, value_name = "FILE", conflicts_with = "projects")]
    pub applications: Option<PathBuf>,
    /// Read the voters from such a list
    #[arg(long, value_name = "FILE", conflicts_with = "voters")]
    pub members: Option<PathBuf>,
    /// Say what a column of the applications is: name, reference, applicant, description,
    /// requested, need, guaranteed, part-funding, all-or-nothing or ignore
    #[arg(long = "application-column", value_name = "NAME=ROLE", requires = "applications", value_parser = |text: &str| column_role(ListKind::Applications, text))]
    pub application_columns: Vec<(String, ListRole)>,
    /// Say what a column of the members is: name, surname, weight, interests or ignore
    #[arg(long = "member-column", value_name = "NAME=ROLE", requires = "members", value_parser = |text: &str| column_role(ListKind::Members, text))]
    pub member_columns: Vec<(String, ListRole)>,
    /// The meeting's title [default: the file's name]
    #[arg(long)]
    pub title: Option<String>,
    /// Such as EUR or hours
    #[arg(long)]
    pub unit: Option<String>,
    /// The smallest amount that counts [default: 1, or 0.01 if the budget has cents]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    pub step: Option<String>,
    /// The binding mechanism [default: ladder]
    #[arg(long, value_name = "NAME", value_parser = mechanisms())]
    pub mechanism: Option<Mechanism>,
    /// Who sees what [default: open]
    #[arg(long, value_name = "KIND", value_parser = privacies())]
    pub ballots: Option<Privacy>,
    /// How many people must vote or abstain
    #[arg(long, value_name = "N")]
    pub quorum: Option<usize>,
    /// Count a voter's ballot N times
    #[arg(long = "weight", value_name = "NAME=N")]
    pub weights: Vec<String>,
    /// What a project requested, which is the most that it may get
    #[arg(long = "max", value_name = "NAME=AMOUNT")]
    pub maximums: Vec<String>,
    /// Guarantee a project this much, which is set aside before the vote
    #[arg(long = "min", value_name = "NAME=AMOUNT")]
    pub minimums: Vec<String>,
    /// The least that is of any use to a project; `all` for its whole request
    #[arg(long = "need", value_name = "NAME=AMOUNT")]
    pub needs: Vec<String>,
    /// The rule for needs and interests; whole meets a need in full or not at all [default: whole
    /// with --applications or --members, else flag]
    #[arg(long, value_name = "RULE", value_parser = shortfalls())]
    pub shortfall: Option<NeedsRule>,
    /// Add a last line, Reserve, for money to keep back
    #[arg(long)]
    pub reserve: bool,
    /// A conflict of interest; repeat for each
    #[arg(long = "interest", value_name = "VOTER=PROJECT")]
    pub interests: Vec<String>,
    /// An absent member, and the member who casts their vote; repeat for each
    #[arg(long = "proxy", value_name = "ABSENT=HOLDER")]
    pub proxies: Vec<String>,
    /// Give each member their own order of projects
    #[arg(long)]
    pub shuffle: bool,
    /// Give each secret ballot a receipt, by which its member finds it after the closing
    #[arg(long)]
    pub receipts: bool,
}
