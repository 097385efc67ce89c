//! Holds the descriptive text of an application. None of it affects the count.

use super::RuleError;
use super::error::require;
use crate::text::clean;

/// One kind of descriptive text that a project can have.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum DetailKind {
    Reference,
    Applicant,
    Description,
}

/// One line of plain text for each [`DetailKind`], which is empty if it was not given.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct ProjectDetails([String; 3]);

impl DetailKind {
    pub const ALL: [Self; 3] = [Self::Reference, Self::Applicant, Self::Description];

    /// Returns the token in files and fingerprints, which can never change.
    pub fn token(self) -> &'static str {
        match self {
            Self::Reference => "reference",
            Self::Applicant => "applicant",
            Self::Description => "description",
        }
    }

    /// Returns the word that is shown to people.
    pub fn name(self) -> &'static str {
        match self {
            Self::Reference => "reference",
            Self::Applicant => "applicant",
            Self::Description => "description",
        }
    }

    /// Returns the most characters that this detail may have.
    pub fn limit(self) -> usize {
        match self {
            Self::Reference => 60,
            Self::Applicant => 200,
            Self::Description => 2000,
        }
    }
}

impl ProjectDetails {
    pub fn get(&self, detail: DetailKind) -> &str {
        &self.0[detail as usize]
    }

    pub fn set(&mut self, detail: DetailKind, text: &str) -> Result<(), RuleError> {
        let text = clean(text);
        require!(
            text.chars().count() <= detail.limit(),
            RuleError::TooLong { what: detail.name(), limit: detail.limit() }
        );
        self.0[detail as usize] = text.into_owned();
        Ok(())
    }

    pub fn given(&self) -> impl Iterator<Item = (DetailKind, &str)> {
        DetailKind::ALL.into_iter().map(|it| (it, self.get(it))).filter(|it| !it.1.is_empty())
    }

    /// Joins the details on one line, such as `G26/01 · Hall Trust · Replace the flat roof.`
    pub fn line(&self) -> Option<String> {
        let parts: Vec<&str> = self.given().map(|it| it.1).collect();
        (!parts.is_empty()).then(|| parts.join(" · "))
    }
}
