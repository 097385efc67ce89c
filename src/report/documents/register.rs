//! This module writes the grants in the 360Giving Data Standard, in which UK funders publish them.
//!
//! The headings are the standard's ten required fields and "Amount Applied For". Identifiers are
//! built as its guidance says: the funder's prefix, a hyphen, and a reference or a name.

use jiff::civil::Date;

use crate::count::Steps;
use crate::report::table::{Cell, Table};
use crate::session::{Decision, DetailKind};
use crate::text::words::{list, quote, suggest};
use crate::text::{clean, fold};

const HEADINGS: [&str; 11] = [
    "Identifier",
    "Title",
    "Description",
    "Currency",
    "Amount Applied For",
    "Amount Awarded",
    "Award Date",
    "Recipient Org:Identifier",
    "Recipient Org:Name",
    "Funding Org:Identifier",
    "Funding Org:Name",
];
const MAX_NAMED: usize = 5;

/// What the register needs and a meeting does not record.
#[derive(Debug, Clone, Default)]
pub struct Funder {
    pub name: String,
    /// Such as `GB-CHC-1234567`.
    pub identifier: String,
    /// The prefix that 360Giving gave the funder, which starts with `360G-`.
    pub prefix: String,
    /// It may be blank if the meeting's unit is a currency code.
    pub currency: String,
    /// Each is an applicant's name and its official identifier.
    pub recipients: Vec<(String, String)>,
}

#[derive(Debug, thiserror::Error)]
pub enum RegisterDetailsError {
    #[error("the register needs the funder's name")]
    Name,
    #[error("the register needs the funder's identifier, such as GB-CHC-1234567")]
    Identifier,
    #[error(
        "the register needs the prefix that 360Giving gave the funder, such as 360G-ExampleTrust"
    )]
    Prefix,
    #[error("the register needs a currency code of three capitals, such as GBP")]
    Currency,
    #[error("{} is not among the applicants; {cure}", quote(.name))]
    UnknownApplicant { name: String, cure: String },
}

/// Lists the projects that got money. What the meeting lacks stays blank, and is added to
/// `notices`.
pub(super) fn table(
    decision: Decision<'_>,
    date: Option<Date>,
    funder: &Funder,
    notices: &mut Vec<String>,
) -> Result<Table, RegisterDetailsError> {
    let terms = decision.tally.terms();
    let currency = if funder.currency.is_empty() { terms.budget.unit() } else { &funder.currency };
    let detail = |place: usize, detail: DetailKind| terms.projects[place].details.get(detail);
    funder
        .check(currency, decision.projects().map(|place| detail(place, DetailKind::Applicant)))?;
    let granted = || decision.projects().filter(|&place| decision.award(place) > Steps::ZERO);
    let date = date.map(|date| date.to_string()).unwrap_or_default();
    let mark = if decision.adoption.is_some() { "" } else { "PROVISIONAL: " };

    let row = |place: usize| {
        let project = &terms.projects[place];
        let applicant = detail(place, DetailKind::Applicant);
        let reference = identifier_part(detail(place, DetailKind::Reference));
        let is_shared = granted()
            .filter(|&other| identifier_part(detail(other, DetailKind::Reference)) == reference)
            .count()
            > 1;
        let reference = if reference.is_empty() || is_shared {
            format!("{date}-{}", place + 1)
        } else {
            reference
        };
        let recipient = match funder.official_identifier(applicant) {
            Some(official) => official.to_owned(),
            None if applicant.is_empty() => String::new(),
            None => funder.prefixed(&identifier_part(applicant)),
        };
        let amount = |steps: Steps| Cell::Amount(terms.budget.amount(steps));
        let text = |text: &str| Cell::text(&clean(text));
        vec![
            text(&funder.prefixed(&reference)),
            Cell::Text(format!("{mark}{}", project.name)),
            text(detail(place, DetailKind::Description)),
            text(currency),
            project.max.map_or(Cell::text(""), amount),
            amount(decision.award(place)),
            text(&date),
            text(&recipient),
            text(applicant),
            text(&funder.identifier),
            text(&funder.name),
        ]
    };

    for lacking in [DetailKind::Applicant, DetailKind::Description] {
        let names = granted()
            .filter(|&place| detail(place, lacking).is_empty())
            .map(|place| &terms.projects[place].name);
        let names = list(names, MAX_NAMED);
        notices
            .extend((!names.is_empty()).then(|| {
                format!("Before you publish, fill in the {} of {names}.", lacking.name())
            }));
    }
    notices
        .extend(date.is_empty().then(|| "Before you publish, fill in the award date.".to_owned()));
    let mut applicants = granted().map(|place| detail(place, DetailKind::Applicant));
    if applicants.any(|name| !name.is_empty() && funder.official_identifier(name).is_none()) {
        notices.push(
            "Some recipients are identified by your prefix and their name. Replace that for any \
             that has a charity or company number."
                .to_owned(),
        );
    }
    Ok(Table::new(HEADINGS, granted().map(row)))
}

impl Funder {
    fn check<'a>(
        &self,
        currency: &str,
        applicants: impl Iterator<Item = &'a str> + Clone,
    ) -> Result<(), RegisterDetailsError> {
        let is_unknown =
            |name: &str| applicants.clone().all(|applicant| fold(applicant) != fold(name));
        if self.name.trim().is_empty() {
            Err(RegisterDetailsError::Name)
        } else if !self.identifier.trim_matches('-').contains('-') {
            Err(RegisterDetailsError::Identifier)
        } else if self.prefix.trim_end_matches('-').strip_prefix("360G-").is_none() {
            Err(RegisterDetailsError::Prefix)
        } else if currency.len() != 3 || !currency.bytes().all(|byte| byte.is_ascii_uppercase()) {
            Err(RegisterDetailsError::Currency)
        } else if let Some((name, _)) = self.recipients.iter().find(|(name, _)| is_unknown(name)) {
            Err(RegisterDetailsError::UnknownApplicant {
                name: name.clone(),
                cure: suggest(name, applicants),
            })
        } else {
            Ok(())
        }
    }

    fn official_identifier(&self, applicant: &str) -> Option<&str> {
        self.recipients
            .iter()
            .find(|(name, _)| fold(name) == fold(applicant))
            .map(|(_, identifier)| &**identifier)
    }

    fn prefixed(&self, part: &str) -> String {
        format!("{}-{part}", self.prefix.trim_end_matches('-'))
    }
}

/// Replaces spaces, slashes and other signs with underscores.
fn identifier_part(text: &str) -> String {
    let words =
        text.split(|c: char| !c.is_alphanumeric() && c != '-').filter(|word| !word.is_empty());
    words.collect::<Vec<_>>().join("_")
}
