//! These tests run phones against a real `MeetingService` on loopback.

mod access;
mod casting;
mod links;
mod restarts;

use std::net::Ipv4Addr;
use std::path::PathBuf;
use std::sync::Arc;

use tempfile::TempDir;

use super::test_phone::TestPhone;
use super::{ListenOptions, Origin, PhoneServer};
use crate::service::{Request, SavedSessions, SharedService};
use crate::session::Session;
use crate::session::tests::{Flags, NOW, start};
use crate::store::{self, SessionFile};

/// No request goes to this host. Tests only name it in headers, as a proxy would.
const PUBLIC_URL: &str = "https://vote.example";

/// This is a saved meeting that is being served to phones.
struct TestMeeting {
    phones: PhoneServer,
    service: SharedService,
    folder: TempDir,
}

impl TestMeeting {
    fn new(setup: &Flags) -> Self {
        Self::serving(&start(setup), None)
    }

    fn serving(session: &Session, public_url: Option<Origin>) -> Self {
        let folder = tempfile::tempdir().unwrap();
        SessionFile::create(&folder.path().join("meeting.toml"), session).unwrap();
        Self::open(folder, public_url)
    }

    fn open(folder: TempDir, public_url: Option<Origin>) -> Self {
        let service =
            SharedService::new(SavedSessions::open(&folder.path().join("meeting.toml")).unwrap());
        let options =
            ListenOptions { public_url, ..ListenOptions::at((Ipv4Addr::LOCALHOST, 0).into()) };
        let keys = Some(folder.path().join("keys"));
        let phones = PhoneServer::start(&service, &options, keys, Arc::new(|| ())).unwrap();
        Self { phones, service, folder }
    }

    /// Starts again from what is on the disk. Another test may take the port, so the phones follow.
    fn restarted<'a>(self, phones: impl IntoIterator<Item = &'a mut TestPhone>) -> Self {
        drop((self.phones, self.service));
        let meeting = Self::open(self.folder, None);
        phones.into_iter().for_each(|phone| phone.host = meeting.stranger().host);
        meeting
    }

    fn stranger(&self) -> TestPhone {
        TestPhone::new(&self.phones.handle.link)
    }

    fn admitted(&self, name: &str) -> TestPhone {
        let mut phone = self.stranger();
        phone.join(name).sees("Show the chair");
        let newest = *self.phones.handle.joined_phones().last().unwrap();
        phone.sees(&format!(">{}<", newest.code));
        self.phones.handle.admit(newest.id);
        phone
    }

    /// Returns a phone that has a member's personal link, and has not opened it.
    fn invited(&self, name: &str) -> TestPhone {
        let session = self.service.snapshot().session;
        let roster = &session.settings().roster;
        let link = self.phones.handle.invitation(roster.find(name).unwrap(), roster).unwrap().link;
        let mut phone = self.stranger();
        link[link.rfind('/').unwrap()..].clone_into(&mut phone.home);
        phone
    }

    fn chair(&self, request: Request) {
        self.service.with(|service| service.serve(request, NOW)).unwrap();
    }

    fn path(&self) -> PathBuf {
        self.folder.path().join("meeting.toml")
    }

    fn saved(&self) -> Session {
        store::load(&self.path()).unwrap()
    }

    /// Returns the path of the file that holds the phones' keys.
    fn keys_path(&self) -> PathBuf {
        std::fs::read_dir(self.folder.path().join("keys")).unwrap().next().unwrap().unwrap().path()
    }
}

fn status(phone: &TestPhone) -> &str {
    &phone.heard.last().unwrap()[9..12]
}
