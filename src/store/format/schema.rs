//! Declares the keys of a session file and their types. A key that is not here is an error.

use std::collections::BTreeMap;

use jiff::Timestamp;
use jiff::tz::TimeZone;
use serde::de::{Error, IgnoredAny};
use serde::{Deserialize, Deserializer};
use toml::Spanned;

use crate::count::{Mechanism, Weight};
use crate::session::{Fingerprint, NeedsRule, Privacy, SpoiltReason};
use crate::text::words::{quote, suggest};
use crate::text::{Decimal, DecimalMark, Name, NumberStyle};

/// The number of the format that is written. Every earlier format is a subset of it.
pub const FORMAT: u64 = 3;

/// The name of a voter or a project that the session already has.
pub type NameRef<'a> = Spanned<&'a str>;
pub type DecimalValue = Spanned<SerdeWrapper<Decimal>>;
pub type DecimalsByName<'a> = Spanned<BTreeMap<&'a str, DecimalValue>>;

pub type StringsByName<'a> = BTreeMap<&'a str, Spanned<&'a str>>;

/// The format number, which is read first because a newer file may have unknown keys.
#[derive(Deserialize)]
pub struct FormatVersion {
    pub format: Option<Spanned<u64>>,
}

/// The top table of a session file, which holds the settings that the meeting began with.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct OpeningSettings<'a> {
    #[serde(rename = "format")]
    _format: Option<IgnoredAny>,
    pub title: SerdeWrapper<Name>,
    #[serde(default)]
    pub note: &'a str,
    pub started: Option<SerdeWrapper<Timestamp>>,
    pub budget: DecimalValue,
    #[serde(default)]
    pub unit: &'a str,
    pub step: Option<SerdeWrapper<Decimal>>,
    pub numbers: Option<SerdeWrapper<NumberStyle>>,
    pub mechanism: Option<Spanned<SerdeWrapper<Mechanism>>>,
    pub ballots: Option<Spanned<SerdeWrapper<Privacy>>>,
    pub quorum: Option<Spanned<usize>>,
    pub shortfall: Option<SerdeWrapper<NeedsRule>>,
    #[serde(default)]
    pub shuffle: bool,
    #[serde(default)]
    pub receipts: bool,
    #[serde(borrow)]
    pub reserve: Option<NameRef<'a>>,
    pub event_count: Option<Spanned<usize>>,
    pub projects: Spanned<Vec<SerdeWrapper<Name>>>,
    pub voters: Spanned<Vec<Spanned<SerdeWrapper<Name>>>>,
    pub minimums: Option<DecimalsByName<'a>>,
    pub maximums: Option<DecimalsByName<'a>>,
    pub needs: Option<DecimalsByName<'a>>,
    #[serde(default)]
    pub references: StringsByName<'a>,
    #[serde(default)]
    pub applicants: StringsByName<'a>,
    #[serde(default)]
    pub descriptions: StringsByName<'a>,
    #[serde(default)]
    pub interests: BTreeMap<&'a str, Spanned<Vec<NameRef<'a>>>>,
    #[serde(default)]
    pub proxies: BTreeMap<&'a str, NameRef<'a>>,
    #[serde(default)]
    pub weights: BTreeMap<&'a str, Spanned<SerdeWrapper<Weight>>>,
    /// The events are read later, one at a time, each as an [`EventTime`] and an [`EventEntry`].
    #[serde(rename = "event")]
    _events: Option<IgnoredAny>,
}

/// The `at` key, which any kind of event may have.
#[derive(Deserialize)]
pub struct EventTime {
    pub at: Option<SerdeWrapper<Timestamp>>,
}

/// The keys of one `[[event]]`. Its `kind` chooses the variant.
#[derive(Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields, bound = "'de: 'a")]
pub enum EventEntry<'a> {
    Cast {
        voter: NameRef<'a>,
        amounts: DecimalsByName<'a>,
    },
    Import {
        projects: Vec<NameRef<'a>>,
        rows: Spanned<&'a str>,
    },
    Abstain {
        voter: NameRef<'a>,
    },
    LockedVote {
        voter: NameRef<'a>,
        locked: &'a str,
    },
    Spoilt {
        voter: NameRef<'a>,
        reason: SerdeWrapper<SpoiltReason>,
    },
    Absent {
        voter: NameRef<'a>,
    },
    Present {
        voter: NameRef<'a>,
    },
    SitOut {
        voter: NameRef<'a>,
    },
    Declare {
        voter: NameRef<'a>,
        interests: Vec<NameRef<'a>>,
    },
    Proxy {
        voter: NameRef<'a>,
        holder: Option<NameRef<'a>>,
    },
    Sheet {
        voters: Vec<NameRef<'a>>,
    },
    Undo {
        voter: NameRef<'a>,
    },
    SecretBallot,
    BallotBox {
        voted: Vec<NameRef<'a>>,
        abstentions: Option<usize>,
        #[serde(default)]
        ballots: Vec<DecimalsByName<'a>>,
        #[serde(default)]
        receipts: Vec<&'a str>,
        #[serde(default)]
        locked: Vec<&'a str>,
        #[serde(default)]
        spoilt: Vec<SerdeWrapper<SpoiltReason>>,
    },
    AddVoter {
        name: SerdeWrapper<Name>,
        weight: Option<SerdeWrapper<Weight>>,
    },
    EditVoter {
        voter: NameRef<'a>,
        name: SerdeWrapper<Name>,
        weight: Option<SerdeWrapper<Weight>>,
    },
    RemoveVoter {
        voter: NameRef<'a>,
    },
    AddProject {
        name: SerdeWrapper<Name>,
        min: Option<DecimalValue>,
        max: Option<DecimalValue>,
        need: Option<DecimalValue>,
        reserve: Option<bool>,
        reference: Option<Spanned<&'a str>>,
        applicant: Option<Spanned<&'a str>>,
        description: Option<Spanned<&'a str>>,
    },
    EditProject {
        project: NameRef<'a>,
        name: SerdeWrapper<Name>,
        min: Option<DecimalValue>,
        max: Option<DecimalValue>,
        need: Option<DecimalValue>,
        reserve: Option<bool>,
        reference: Option<Spanned<&'a str>>,
        applicant: Option<Spanned<&'a str>>,
        description: Option<Spanned<&'a str>>,
    },
    RemoveProject {
        project: NameRef<'a>,
    },
    SetTitle {
        title: SerdeWrapper<Name>,
    },
    SetBudget {
        budget: DecimalValue,
    },
    SetMechanism {
        mechanism: SerdeWrapper<Mechanism>,
    },
    SetBallots {
        ballots: SerdeWrapper<Privacy>,
    },
    SetQuorum {
        quorum: usize,
    },
    SetShortfall {
        shortfall: SerdeWrapper<NeedsRule>,
    },
    SetShuffle {
        shuffle: bool,
    },
    SetReceipts {
        receipts: bool,
    },
    Lock {
        key: Spanned<&'a str>,
        tellers: Vec<&'a str>,
    },
    Restart {
        key: Spanned<&'a str>,
        tellers: Vec<&'a str>,
    },
    Note {
        text: SerdeWrapper<Name>,
    },
    Remark {
        project: Option<NameRef<'a>>,
        text: SerdeWrapper<Name>,
    },
    Close {
        result: Option<DecimalsByName<'a>>,
        covers: Option<CoverageToken>,
        fingerprint: SerdeWrapper<Fingerprint>,
    },
    Adopt {
        mover: Option<SerdeWrapper<Name>>,
        seconder: Option<SerdeWrapper<Name>>,
        hands: Option<ShowOfHandsEntry>,
        amounts: Option<DecimalsByName<'a>>,
        #[serde(default)]
        deferred: Vec<NameRef<'a>>,
        #[serde(default)]
        reasons: StringsByName<'a>,
        #[serde(default)]
        conditions: StringsByName<'a>,
        fingerprint: SerdeWrapper<Fingerprint>,
    },
    Reopen,
    NewRound {
        ballots: SerdeWrapper<Privacy>,
        carry: Option<bool>,
    },
}

/// The value of a closing's `covers` key. A closing without the key covers only its round.
#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum CoverageToken {
    History,
}

/// Wraps one of the meeting's own types so that it can be deserialized, since they do not depend on
/// serde.
pub struct SerdeWrapper<T>(pub T);

impl<'de> Deserialize<'de> for SerdeWrapper<Name> {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        Name::new(Deserialize::deserialize(from)?).map(Self).map_err(Error::custom)
    }
}

impl<'de> Deserialize<'de> for SerdeWrapper<Weight> {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        let weight = u32::try_from(u64::deserialize(from)?).unwrap_or(u32::MAX);
        Weight::new(weight).map(Self).map_err(Error::custom)
    }
}

impl<'de> Deserialize<'de> for SerdeWrapper<Decimal> {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        /// The deserializer recognises this name (see `node::DIGITS`) and passes a number as text.
        #[derive(Deserialize)]
        struct Digits<'a>(&'a str);

        let Digits(digits) = Digits::deserialize(from)?;
        let number = if digits.starts_with('-') {
            digits.parse()
        } else {
            Decimal::parse(digits.trim_start_matches('+'), DecimalMark::Point)
        };
        number.map(Self).map_err(|error| Error::custom(format!("{} {error}", quote(digits))))
    }
}

/// A time without an offset is local.
impl<'de> Deserialize<'de> for SerdeWrapper<Timestamp> {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        let written = String::deserialize(from).unwrap_or_default();
        let local = |_| TimeZone::system().to_timestamp(written.parse()?);
        let time = written.parse::<Timestamp>().or_else(local).ok();
        let time = time.filter(|time| *time >= Timestamp::UNIX_EPOCH).map(Self);
        time.ok_or_else(|| Error::custom("this must be a time, such as 2026-03-04T18:05:00Z"))
    }
}

impl<'de> Deserialize<'de> for SerdeWrapper<Fingerprint> {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        let fingerprint = Fingerprint::parse(Deserialize::deserialize(from)?).map(Self);
        fingerprint.ok_or_else(|| {
            Error::custom("a fingerprint is 64 hexadecimal digits; restore it from a copy")
        })
    }
}

impl<'de> Deserialize<'de> for SerdeWrapper<Mechanism> {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        choice(from, Mechanism::ALL, Mechanism::name)
    }
}

impl<'de> Deserialize<'de> for SerdeWrapper<Privacy> {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        choice(from, &Privacy::ALL, Privacy::token)
    }
}

impl<'de> Deserialize<'de> for SerdeWrapper<NeedsRule> {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        choice(from, &NeedsRule::ALL, NeedsRule::token)
    }
}

impl<'de> Deserialize<'de> for SerdeWrapper<NumberStyle> {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        choice(from, &NumberStyle::ALL, NumberStyle::token)
    }
}

impl<'de> Deserialize<'de> for SerdeWrapper<SpoiltReason> {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        choice(from, &SpoiltReason::ALL, SpoiltReason::token)
    }
}

/// Reads a number style. The config file uses this too.
pub fn number_style<'de, D: Deserializer<'de>>(from: D) -> Result<NumberStyle, D::Error> {
    SerdeWrapper::deserialize(from).map(|style| style.0)
}

fn choice<'de, T: Copy, D: Deserializer<'de>>(
    from: D,
    choices: &[T],
    name: fn(T) -> &'static str,
) -> Result<SerdeWrapper<T>, D::Error> {
    let text: &str = Deserialize::deserialize(from)?;
    choices.iter().copied().find(|&choice| name(choice) == text).map(SerdeWrapper).ok_or_else(
        || {
            let cure = suggest(text, choices.iter().map(|&choice| name(choice)));
            Error::custom(format!("{} is not a choice here; {cure}", quote(text)))
        },
    )
}

/// The show of hands on an adoption.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ShowOfHandsEntry {
    #[serde(rename = "for")]
    pub in_favour: usize,
    pub against: usize,
    pub abstained: usize,
}
