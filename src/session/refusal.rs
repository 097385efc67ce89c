//! The reason that the rules give for saying no.

use super::Withheld;
use crate::count::CountError;
use crate::text::NameError;

/// Why a setting or a change is not allowed, and what to do instead. Nothing has changed.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Refusal(pub String);

impl From<NameError> for Refusal {
    fn from(error: NameError) -> Self {
        Self(error.to_string())
    }
}

impl From<Withheld> for Refusal {
    fn from(withheld: Withheld) -> Self {
        Self(withheld.to_string())
    }
}

impl From<CountError> for Refusal {
    fn from(error: CountError) -> Self {
        Self(error.to_string())
    }
}

/// Returns a [`Refusal`] with a formatted reason unless the rule holds.
macro_rules! require {
    ($rule:expr, $($reason:tt)+) => {
        let holds: bool = $rule;
        if !holds {
            return Err($crate::session::Refusal(format!($($reason)+)));
        }
    };
}
pub(super) use require;
