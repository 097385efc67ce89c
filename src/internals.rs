//! Entry points for the benchmarks and fuzz targets. They are not a public interface.
#![allow(
    missing_docs,
    clippy::missing_errors_doc,
    clippy::missing_panics_doc,
    clippy::must_use_candidate
)]

use std::error::Error;
use std::path::Path;

use jiff::Timestamp;

use crate::count::{Ballot, Mechanism, Profile, Steps, Weight};
use crate::import::{self, BudgetOverrides, Options};
pub use crate::phones::test_phone::TestPhone;
use crate::progress::ProgressTimer;
use crate::service::{MeetingService, Request, SavedSessions};
use crate::session::{BoxLock, Change, NeedsRule, Passphrase, Replay, Session, VoterId};
use crate::store::{self, Config, SessionFile};
use crate::text::{Decimal, DecimalMark};
use crate::tui::driver::TestDriver;

type Fallible<T> = Result<T, Box<dyn Error>>;

/// Reads the ballots of a file, as each project's points.
pub fn read_ballots(path: &Path) -> Fallible<Vec<Vec<u128>>> {
    let file = import::read(path, &store::read_bytes(path)?, &Options::default())?;
    Ok(file.ballots().map(|(ballot, _)| ballot.spread_out(file.projects.len())).collect())
}

/// Puts a draft in place of one ballot, as the voting screen does after each key.
pub fn with_draft(cast: &Profile, old: &Ballot, draft: &Ballot) -> Profile {
    cast.replaced(Some(old), Some(draft), Weight::ONE)
}

/// The voting screen on a saved session.
pub struct VotingScreenBench {
    driver: TestDriver,
    timer: ProgressTimer,
}

impl VotingScreenBench {
    pub fn open(path: &Path, width: u16, height: u16) -> Fallible<Self> {
        let service = SavedSessions::open(path)?;
        let config =
            Config { phone_keys: Some(path.with_extension("phones")), ..Config::default() };
        Ok(Self {
            driver: TestDriver::new(config, Some(service), width, height),
            timer: ProgressTimer::new(String::new(), |_| ()),
        })
    }

    pub fn press(&mut self, keys: &str) {
        self.timer.watch(|| _ = self.driver.press(keys));
    }

    pub fn draw(&mut self) {
        self.driver.draw();
    }

    /// Turns phones on, and returns each member's personal link.
    pub fn invite(&mut self, path: &Path) -> Fallible<Vec<String>> {
        let session = store::load(path)?;
        let roster = &session.settings().roster;
        let handle = self.driver.listen().ok_or("no port is free")?;
        Ok(roster.ids().filter_map(|voter| Some(handle.invitation(voter, roster)?.link)).collect())
    }
}

/// A saved session and its file, without any screen.
pub struct SessionBench {
    file: SessionFile,
    session: Session,
}

impl SessionBench {
    pub fn open(path: &Path) -> Fallible<Self> {
        let (file, session) = SessionFile::open(path)?;
        Ok(Self { file, session })
    }

    pub fn save(&mut self) -> Fallible<()> {
        Ok(self.file.save(&self.session)?)
    }

    /// Counts the latest round again. Its votes are sorted only the first time.
    pub fn count(&self) -> bool {
        let round = self.session.disclose(self.session.round());
        round.is_ok_and(|round| round.ballot_set().amounts(Mechanism::Ladder).is_some())
    }

    /// Casts a ballot for everybody at once, as a filled sheet does, without saving.
    pub fn add_sheet(&self, ballots: &[Ballot]) -> bool {
        let casts = (0..).zip(ballots).map(|(voter, it)| Change::Cast(VoterId(voter), it.clone()));
        self.session.after(&casts.collect::<Vec<_>>(), Timestamp::UNIX_EPOCH).is_ok()
    }

    /// Jumps from the start of a replay to its end, and counts there.
    pub fn jump(&self) -> bool {
        let mut replay = Replay::new(&self.session);
        replay.seek(&self.session, self.session.event_count());
        replay.disclose(&self.session).is_ok_and(|round| round.tally().is_some())
    }
}

/// A secret round whose votes are all in a locked box.
pub struct LockedBench {
    service: MeetingService,
    passphrase: Passphrase,
}

impl LockedBench {
    /// Locks the meeting at `path`, and casts a ballot for each member.
    pub fn cast(path: &Path, ballots: &[Ballot]) -> Fallible<Self> {
        let (mut file, mut session) = SessionFile::open(path)?;
        let passphrase = Passphrase::generate(1)?.remove(0);
        let lock = Change::Lock(BoxLock::new(std::slice::from_ref(&passphrase))?.into());
        let casts = (0..).zip(ballots).map(|(voter, it)| Change::Cast(VoterId(voter), it.clone()));
        session.record_all(
            &[lock].into_iter().chain(casts).collect::<Vec<_>>(),
            Timestamp::UNIX_EPOCH,
        )?;
        file.save(&session)?;
        Ok(Self { service: MeetingService::new(session, file), passphrase })
    }

    pub fn check_passphrase(&self) -> bool {
        self.service
            .snapshot()
            .session
            .round()
            .active_lock()
            .is_some_and(|it| it.open(&self.passphrase).is_ok())
    }

    /// Checks the passphrase, decrypts, counts and saves.
    pub fn close(&mut self) -> Fallible<()> {
        Ok(self
            .service
            .serve(Request::CloseLocked(self.passphrase.clone()), Timestamp::UNIX_EPOCH)
            .map(drop)?)
    }
}

/// Checks that a number that is read prints as text that reads back the same.
pub fn check_number(text: &str) {
    for number in [
        text.parse(),
        Decimal::parse(text, DecimalMark::Point),
        Decimal::parse(text, DecimalMark::Comma),
    ]
    .into_iter()
    .flatten()
    {
        assert_eq!(Decimal::parse(&number.to_string(), DecimalMark::Point), Ok(number));
        assert_eq!(Decimal::parse(&number.grouped(), DecimalMark::Point), Ok(number));
    }
    check_ballots(format!("voter\tA\tB\nAna\t{text}\t1").as_bytes(), false);
}

/// Checks that a ballots file that is read makes a sound session.
pub fn check_ballots(bytes: &[u8], transpose: bool) {
    let file = import::read(
        Path::new("fuzz"),
        bytes,
        &Options { transpose: transpose.then_some(true), ..Options::default() },
    );
    if let Some(session) = file.ok().and_then(|file| {
        file.session(&BudgetOverrides::default(), NeedsRule::Whole, Timestamp::UNIX_EPOCH).ok()
    }) {
        check_sound(&session);
    }
}

/// Checks a phone's form against a meeting that has every kind of limit.
pub fn check_form(body: &[u8]) {
    const MEETING: &str = r#"
        format = 3
        title = "Hours"
        budget = 120
        unit = "hours"
        step = 0.25
        reserve = "Reserve"
        projects = ["A", "B", "C", "Reserve"]
        voters = ["Ana"]
        maximums = { A = 50 }
        minimums = { B = 10 }
        interests = { Ana = ["C"] }
    "#;
    if let Ok(session) = store::parse(Path::new("fuzz"), MEETING.as_bytes()) {
        crate::phones::check_form(body, session.round());
    }
}

pub fn check_session(bytes: &[u8]) {
    if let Ok(session) = store::parse(Path::new("fuzz"), bytes) {
        check_sound(&session);
    }
}

/// Checks that the session reads back as it was saved, that its amounts add up, and that it has
/// minutes unless it is sealed.
fn check_sound(session: &Session) {
    let path = Path::new("fuzz");
    let Ok(text) = crate::store::render(path, session) else { return };
    let reread = store::parse(path, text.as_bytes());
    assert_eq!(reread.and_then(|reread| crate::store::render(path, &reread)), Ok(text));
    for round in session.rounds().filter_map(|round| session.disclose(round).ok()) {
        let ballot_set = round.ballot_set();
        for amounts in Mechanism::ALL.iter().filter_map(|&mechanism| ballot_set.amounts(mechanism))
        {
            let (spent, budget) =
                (amounts.into_iter().sum::<Steps>(), ballot_set.terms.budget.total);
            assert!(spent == budget || (spent < budget && !ballot_set.is_plain()));
        }
    }
    let minutes = crate::report::minutes(
        session,
        crate::report::MinutesOptions {
            format: crate::report::MinutesFormat::Html,
            ballots: crate::report::ListedBallots::All,
        },
        &jiff::tz::TimeZone::UTC,
    );
    assert_eq!(minutes.is_ok(), !session.round().is_under_seal());
}
