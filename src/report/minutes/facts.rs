//! What the minutes have to say, taken through the gate.

use jiff::Timestamp;
use jiff::tz::TimeZone;

use crate::report::narrate;
use crate::session::{Audit, Change, Disclosure, Happening, Replay, Session, Tally, Withheld};

/// What an export must say before it is written, and again at its top.
pub const SECRET_BALLOTS: &str = "These minutes hold the secret ballots. They have no names, but \
                                  a member can be recognised by a ballot that they repeated or \
                                  made known. Share them with care.";

pub(super) struct Minutes<'a> {
    pub session: &'a Session,
    pub date: Option<String>,
    pub rounds: Vec<(Disclosure<'a>, Option<Tally>)>,
    /// Everything that happened other than voting.
    pub proceedings: Vec<Proceeding>,
    /// Closed rounds that no longer match their record.
    pub faults: Vec<String>,
    pub holds_secret_ballots: bool,
}

pub(super) struct Proceeding {
    pub time: Option<String>,
    pub round: usize,
    pub text: String,
}

impl<'a> Minutes<'a> {
    pub fn of(
        session: &'a Session,
        holds_secret_ballots: bool,
        zone: &TimeZone,
    ) -> Result<Self, Withheld> {
        let rounds = session
            .rounds()
            .map(|round| session.disclose(round).map(|round| (round, round.tally())));
        let rounds = rounds.collect::<Result<_, _>>()?;
        let local =
            |time: Timestamp, format: &str| zone.to_datetime(time).strftime(format).to_string();

        let (mut replay, mut proceedings, mut started) =
            (Replay::new(session), Vec::new(), session.started);
        while let Some((at, happening)) = replay.upcoming(session) {
            let is_voting = matches!(
                happening,
                Happening::TookPart(_)
                    | Happening::BoxFilled
                    | Happening::Plain(
                        Change::Cast(..)
                            | Change::Import(..)
                            | Change::Abstain(_)
                            | Change::SecretBallot
                    )
            );
            let text = (!is_voting).then(|| narrate(&happening, replay.round()));
            replay.seek(session, replay.position() + 1);
            let time = || at.map(|at| local(at, "%Y-%m-%d %H:%M"));
            proceedings.extend(text.map(|text| Proceeding {
                time: time(),
                round: replay.round().number(),
                text,
            }));
            started = started.or(at);
        }
        let faults = session.audits().iter().filter_map(Audit::fault).collect();
        Ok(Self {
            session,
            date: started.map(|time| local(time, "%Y-%m-%d")),
            rounds,
            proceedings,
            faults,
            holds_secret_ballots,
        })
    }
}
