//! Tests of the screens, driven by keys without a terminal.
//!
//! A test opens a `Laptop`, takes the named steps of `steps.rs` and `chair_steps.rs`, and checks
//! what the screen `shows` or `hides` and what was `saved`. It calls `press` only where the keys
//! themselves are tested.

mod chair_steps;
mod chairing;
mod locks;
mod monkey;
#[cfg(unix)]
mod panics;
mod phones;
mod pictures;
mod proxies;
mod secrecy;
mod snapshots;
mod steps;
mod svg;
mod typing;
mod views;
mod voting;

use std::ops::{Deref, DerefMut};
use std::path::{Path, PathBuf};

use ratatui::layout::Rect;
use tempfile::TempDir;
use unicode_width::UnicodeWidthStr;

use super::driver::TestDriver;
use crate::service::{MeetingService, SavedSessions};
use crate::session::tests::{Flags, cast, setup, start};
use crate::session::{Privacy, Session};
use crate::store::{self, Config, EXAMPLES, SessionFile};

/// The app with a folder of its own.
struct Laptop {
    driver: TestDriver,
    folder: TempDir,
}

impl Laptop {
    fn open(service: impl FnOnce(&Path) -> Option<MeetingService>) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let config = Config { sessions: folder.path().join("sessions"), ..Config::default() };
        Self { driver: TestDriver::new(config, service(folder.path()), 80, 24), folder }
    }

    fn home() -> Self {
        Self::open(|_| None)
    }

    fn with(session: &Session) -> Self {
        let file =
            |folder: &Path| SessionFile::create(&folder.join("meeting.toml"), session).unwrap();
        Self::open(|folder| Some(MeetingService::new(session.clone(), file(folder))))
    }

    /// Opens the same file again, as a second copy of the app would.
    fn second_window(&self) -> Self {
        Self::open(|_| Some(SavedSessions::open(&self.path("meeting.toml")).unwrap()))
    }

    fn fresh(privacy: Privacy) -> Self {
        Self::with(&start(&setup(privacy)))
    }

    fn example(name: &str) -> Self {
        Self::with(
            &EXAMPLES.iter().find(|example| example.name == name).unwrap().session().unwrap(),
        )
    }

    fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    fn saved(&self) -> Session {
        store::load(&self.runner.service.as_ref().unwrap().snapshot().path.unwrap()).unwrap()
    }
}

impl Deref for Laptop {
    type Target = TestDriver;

    fn deref(&self) -> &TestDriver {
        &self.driver
    }
}

impl DerefMut for Laptop {
    fn deref_mut(&mut self) -> &mut TestDriver {
        &mut self.driver
    }
}

impl TestDriver {
    fn resize(&mut self, width: u16, height: u16) -> &mut Self {
        self.frame.resize(Rect::new(0, 0, width, height));
        self.redraw()
    }

    fn text(&self) -> String {
        let line = |row: &[ratatui::buffer::Cell]| {
            let (mut text, mut width) = (String::new(), 0);
            for (column, cell) in row.iter().enumerate() {
                // The cell after a wide character is hidden behind it.
                if width <= column {
                    text += cell.symbol();
                    width += cell.symbol().width();
                }
            }
            text.trim_end().to_owned() + "\n"
        };
        self.frame.content.chunks(usize::from(self.frame.area.width).max(1)).map(line).collect()
    }

    /// Returns the screen as running text, without borders or line breaks.
    fn words(&self) -> String {
        self.text().replace('│', " ").split_whitespace().collect::<Vec<_>>().join(" ")
    }

    #[track_caller]
    fn shows(&mut self, parts: &[&str]) -> &mut Self {
        for part in parts {
            assert!(self.words().contains(part), "{part:?} is not on the screen:\n{}", self.text());
        }
        self
    }

    #[track_caller]
    fn hides(&mut self, parts: &[&str]) -> &mut Self {
        for part in parts {
            assert!(!self.words().contains(part), "{part:?} is on the screen:\n{}", self.text());
        }
        self
    }
}

/// Returns a meeting with thirty long names, some in wide characters, and forty ballots.
fn crowded() -> Session {
    let names = [
        "Renovation of the east wing reading room",
        "図書館の新しい本と雑誌の購入",
        "Garden irrigation",
    ];
    let mut session = start(&Flags {
        budget: "3000".into(),
        projects: (0..30)
            .map(|project| format!("{} {}", names[project % 3], project + 1))
            .collect(),
        voters: (1..=41).map(|voter| format!("Member {voter}")).collect(),
        ..setup(Privacy::Open)
    });
    for voter in 0..40 {
        let mut ballot = [0; 30];
        (0..30)
            .for_each(|hundred| ballot[(voter + 3) * (hundred * hundred + voter / 3) % 29] += 100);
        cast(&mut session, voter, &ballot).unwrap();
    }
    session
}
