//! Tests of the meeting service, without a terminal.

use std::fs;
use std::path::PathBuf;

use tempfile::TempDir;

use super::{MeetingService, Request, RequestOutcome, RescueFolders, SavedSessions, ServiceError};
use crate::count::Ballot;
use crate::import::{Options, SheetMergePlan, read};
use crate::session::tests::{Flags, NOW, PAPER, amounts, setup, start};
use crate::session::{Privacy, RuleError, VoterId};
use crate::store::{self, SessionFile};

fn service(privacy: Privacy) -> (MeetingService, PathBuf, TempDir) {
    let folder = tempfile::tempdir().unwrap();
    let service =
        SavedSessions { folder: folder.path().to_owned() }.create(start(&setup(privacy))).unwrap();
    let path = service.snapshot().path.unwrap();
    (service, path, folder)
}

fn vote(voter: usize) -> Request {
    Request::Vote { voter: VoterId(voter), vote: Ballot::new(PAPER[voter]).ok().into() }
}

#[test]
fn a_ballot_is_on_the_disk_when_its_source_is_answered() {
    let (mut service, path, _folder) = service(Privacy::Open);
    for voter in 0..4 {
        assert!(matches!(service.serve(vote(voter), NOW), Ok(RequestOutcome::Saved)));
        assert_eq!(store::load(&path).unwrap().round().turnout().took_part, voter + 1);
    }
    assert_eq!(amounts(&service.snapshot().session), [42, 42, 16]);
}

#[test]
fn a_rule_error_says_which_rule_and_changes_nothing() {
    let (mut service, path, _folder) = service(Privacy::Secret);
    service.serve(vote(0), NOW).unwrap();
    let before = fs::read(&path).unwrap();
    let again = service.serve(vote(0), NOW);
    assert!(matches!(again, Err(ServiceError::Refused(RuleError::SecretBallotIsFinal(_)))));
    assert!(matches!(
        SavedSessions::open(&path).unwrap().serve(vote(1), NOW),
        Err(ServiceError::ReadOnly)
    ));
    assert_eq!(fs::read(&path).unwrap(), before);
}

#[test]
fn a_failed_save_keeps_the_ballot_and_the_seal() {
    let (mut service, path, _folder) = service(Privacy::Sealed);
    fs::remove_file(&path).unwrap();
    assert!(matches!(service.serve(vote(1), NOW), Ok(RequestOutcome::Unsaved)));
    assert!(matches!(service.serve(Request::Close, NOW), Err(ServiceError::ClosingNotSaved)));
    assert!(service.snapshot().session.round().is_under_seal());
    service.serve(Request::SaveAs(path.clone()), NOW).unwrap();
    service.serve(Request::Close, NOW).unwrap();
    assert_eq!(amounts(&store::load(&path).unwrap()), [100, 0, 0]);
}

#[test]
fn a_sheet_is_stored_compactly_or_refused_before_it_is_accepted() {
    // Long names make each ballot in a box large.
    let projects: Vec<String> = (0..100).map(|it| format!("{it}{}", "x".repeat(900))).collect();
    let voters: Vec<String> = (0..800).map(|it| format!("Member {it}")).collect();
    let rows: Vec<String> = voters.iter().map(|name| name.clone() + &",1".repeat(100)).collect();
    let sheet = format!("voter,{}\n{}", projects.join(","), rows.join("\n"));
    let sheet = read("sheet".as_ref(), sheet.as_bytes(), &Options::default()).unwrap();
    for (privacy, taken) in [(Privacy::Sealed, 800), (Privacy::Secret, 0)] {
        let session =
            start(&Flags { projects: projects.clone(), voters: voters.clone(), ..setup(privacy) });
        let changes =
            SheetMergePlan::plan(&sheet, session.round()).unwrap().changes(false).collect();
        let folder = tempfile::tempdir().unwrap();
        let mut service = MeetingService::new(
            session.clone(),
            SessionFile::create_in(folder.path(), &session).unwrap(),
        );
        assert_eq!(
            matches!(service.serve(Request::Amend(changes), NOW), Ok(RequestOutcome::Saved)),
            taken > 0
        );
        assert_eq!(service.snapshot().session.round().turnout().took_part, taken);
        assert!(matches!(service.serve(Request::Close, NOW), Ok(RequestOutcome::Saved)));
    }
}

/// Leaves a vote in memory alone, since the file is protected against writing.
fn with_unsaved_vote(privacy: Privacy) -> (MeetingService, PathBuf, TempDir) {
    let (mut service, path, folder) = service(privacy);
    let mut permissions = fs::metadata(&path).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(&path, permissions).unwrap();
    assert!(matches!(service.serve(vote(0), NOW), Ok(RequestOutcome::Unsaved)));
    (service, path, folder)
}

fn rescue_folders(lasting: PathBuf, temporary: PathBuf) -> RescueFolders {
    RescueFolders { lasting: [lasting.clone(), lasting], temporary }
}

/// Windows may refuse to delete a protected file, and the app then warns of the pair instead.
#[test]
#[cfg(unix)]
fn a_rescued_secret_round_leaves_no_pair_of_files_to_compare() {
    let (mut service, path, folder) = with_unsaved_vote(Privacy::Secret);
    let folders = rescue_folders(folder.path().to_owned(), folder.path().join("temporary"));
    assert_eq!(service.rescue(&folders, NOW), super::RescueOutcome::InPlace(path.clone()));
    drop(service);
    assert_eq!(store::load(&path).unwrap().round().turnout().took_part, 1);
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn a_rescue_copy_that_cannot_replace_the_original_is_called_revealing_and_is_found_again() {
    let (mut service, path, folder) = with_unsaved_vote(Privacy::Secret);
    // No folder can be made inside a file.
    let folders = rescue_folders(path.join("sessions"), folder.path().join("temporary"));
    let outcome = service.rescue(&folders, NOW);
    assert!(outcome.to_string().contains("gives a secret ballot away"), "{outcome}");
    drop(service);

    let copy = folders.newer_copy(&SavedSessions::open(&path).unwrap().snapshot()).unwrap();
    assert_eq!(store::load(&copy).unwrap().round().turnout().took_part, 1);
    assert_eq!(folders.newer_copy(&SavedSessions::open(&copy).unwrap().snapshot()), None);
}

#[test]
#[cfg(unix)]
fn moving_a_secret_round_that_was_opened_through_a_link_leaves_no_old_version() {
    let (service, path, folder) = service(Privacy::Secret);
    drop(service);
    let link = folder.path().join("link.toml");
    std::os::unix::fs::symlink(&path, &link).unwrap();
    let mut service = SavedSessions::open(&link).unwrap();
    service.serve(vote(0), NOW).unwrap();
    let moved = folder.path().join("moved.toml");
    service.serve(Request::SaveAs(moved.clone()), NOW).unwrap();
    assert!(!path.exists() && !link.is_symlink());
    assert_eq!(store::load(&moved).unwrap().round().turnout().took_part, 1);
}
