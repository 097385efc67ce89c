//! This module gathers the contents of the minutes, using only what the session discloses.

use jiff::Timestamp;
use jiff::tz::TimeZone;

use crate::report::table::{Cell, Table};
use crate::report::{narrate, uncovered_events};
use crate::session::{
    AccessError, Change, RecordCheck, RedactedEvent, Replay, Round, RoundAccess, Session, Tally,
    TamperError,
};
use crate::text::words::{count, sentence};

/// This warning is shown before an export is written, and again at its top.
pub const SECRET_BALLOTS: &str = "These minutes hold the secret ballots. They have no names, but \
                                  a member can be recognised by a ballot that they repeated or \
                                  made known. Share them with care.";

/// Says which ballots the minutes list, in any format.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ListedBallots {
    None,
    /// Only the secret ballots that have receipts are listed, so that members can check them.
    WithReceipts,
    All,
}

impl ListedBallots {
    pub(super) fn includes(self, round: &Round) -> bool {
        self == Self::All || (self == Self::WithReceipts && round.gives_receipts())
    }
}

/// Every format of the minutes is written from these facts.
pub(super) struct MinutesData<'a> {
    pub session: &'a Session,
    pub date: Option<String>,
    /// This is when the last round closed, or else when the meeting began, with the time zone.
    pub when: Option<String>,
    pub rounds: Vec<(RoundAccess<'a>, Option<Tally>)>,
    /// These entries record everything that happened other than voting.
    pub proceedings: Vec<ProceedingsEntry>,
    /// Each error names a closed round that no longer matches its record.
    pub faults: Vec<TamperError>,
    pub listed: ListedBallots,
    pub holds_secret_ballots: bool,
    /// These events follow the last fingerprint, so nothing shows who added them or when.
    pub uncovered: Vec<String>,
}

impl MinutesData<'_> {
    pub fn proceedings_table(&self) -> Option<Table> {
        let rows = self.proceedings.iter().map(|entry| {
            let time = Cell::Text(entry.time.clone().unwrap_or_default());
            let mark = if entry.is_covered { "" } else { " (Not covered by a fingerprint.)" };
            vec![time, Cell::Count(entry.round as u64), Cell::Text(format!("{}{mark}", entry.text))]
        });
        (!self.proceedings.is_empty()).then(|| Table::new(["Time", "Round", "What happened"], rows))
    }

    pub fn warnings(&self) -> impl Iterator<Item = String> {
        let secrets = self.holds_secret_ballots.then(|| SECRET_BALLOTS.to_owned());
        let uncovered = (!self.uncovered.is_empty()).then(|| {
            format!(
                "No fingerprint covers {} to the proceedings, marked below.",
                count(self.uncovered.len(), "addition")
            )
        });
        secrets.into_iter().chain(self.faults.iter().map(sentence)).chain(uncovered)
    }
}

/// An entry is one line of the proceedings.
pub(super) struct ProceedingsEntry {
    pub time: Option<String>,
    pub round: usize,
    pub text: String,
    pub is_covered: bool,
}

impl<'a> MinutesData<'a> {
    pub fn of(
        session: &'a Session,
        listed: ListedBallots,
        holds_secret_ballots: bool,
        zone: &TimeZone,
    ) -> Result<Self, AccessError> {
        let rounds = session
            .rounds()
            .map(|round| session.disclose(round).map(|round| (round, round.tally())));
        let rounds = rounds.collect::<Result<_, _>>()?;
        let local =
            |time: Timestamp, format: &str| zone.to_datetime(time).strftime(format).to_string();

        let mut replay = Replay::new(session);
        let mut proceedings = Vec::new();
        let mut started = session.started;
        let mut closed = None;
        let first_uncovered = session.after_last_fingerprint();
        while let Some((at, event)) = replay.upcoming(session) {
            let is_voting = matches!(
                event,
                RedactedEvent::TookPart(_)
                    | RedactedEvent::BoxFilled
                    | RedactedEvent::Plain(
                        Change::Cast(..)
                            | Change::Import(..)
                            | Change::Abstain(_)
                            | Change::Sheet(_)
                            | Change::SecretBallot
                    )
            );
            closed = at.filter(|_| matches!(event, RedactedEvent::Closed)).or(closed);
            let text = (!is_voting).then(|| narrate(&event, replay.round()));
            replay.seek(session, replay.position() + 1);
            let time = || at.map(|at| local(at, "%Y-%m-%d %H:%M"));
            proceedings.extend(text.map(|text| ProceedingsEntry {
                time: time(),
                round: replay.round().number(),
                text,
                is_covered: first_uncovered.is_none_or(|first| replay.position() <= first),
            }));
            started = started.or(at);
        }
        let uncovered = uncovered_events(session);
        let faults = session.audits().iter().filter_map(RecordCheck::fault).collect();
        Ok(Self {
            session,
            date: started.map(|time| local(time, "%Y-%m-%d")),
            when: closed
                .filter(|_| session.round().is_closed())
                .or(started)
                .map(|it| long_time(it, zone)),
            rounds,
            proceedings,
            faults,
            uncovered,
            listed,
            holds_secret_ballots,
        })
    }
}

/// Formats a time like `4 March 2026, 19:05 CET (UTC+01:00)`.
fn long_time(time: Timestamp, zone: &TimeZone) -> String {
    let time = time.to_zoned_datetime(zone.clone());
    let is_utc = time.strftime("%Z").to_string() == "UTC";
    time.strftime(if is_utc { "%-d %B %Y, %H:%M UTC" } else { "%-d %B %Y, %H:%M %Z (UTC%:z)" })
        .to_string()
}
