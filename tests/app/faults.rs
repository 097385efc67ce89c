//! Kills, full disks and closed terminals. `LADDER_KILLS` sets how many kills.

use std::io::Read;
use std::process::{Command, Stdio};
use std::time::Duration;
use std::{env, fs, thread};

use portable_pty::native_pty_system;

use crate::folder::{BINARY, Folder, NEW_PAPER, PAPER_CSV, column};
use crate::pty::{Pty, shell, size, wait_for_exit};

fn with_paper() -> Folder {
    let folder = Folder::new();
    folder.run(NEW_PAPER);
    folder
}

#[test]
fn a_kill_at_any_moment_loses_no_confirmed_ballot() {
    let kills = env::var("LADDER_KILLS").map_or(6, |kills| kills.parse().unwrap());
    let mut random = fastrand::Rng::with_seed(9);
    for kill in 0..kills {
        let folder = Folder::new();
        let is_secret = kill % 2 == 1;
        let voters: Vec<String> = (0..300).map(|voter| format!("--voter V{voter}")).collect();
        folder.run(&format!(
            "new vote.toml --budget 100 --project A --project B {} --ballots {}",
            voters.join(" "),
            if is_secret { "secret" } else { "open" }
        ));
        let mut app = Pty::ladder(&folder, "open vote.toml");
        app.sees("0 of 300 voted");
        let ballot = if is_secret { "\r60\r40v" } else { "60\r40v" };
        let watched = random.usize(1..6);
        for cast in 1..=watched {
            app.press(ballot).sees(&format!(" {cast} of 300 voted saved"));
        }
        // This burst is still being saved when the kill lands.
        app.press(&ballot.repeat(100));
        thread::sleep(Duration::from_micros(random.u64(..20_000)));
        app.signal("KILL").ends();

        let turnout = |app: &Pty| {
            app.words()
                .split(" of 300 voted")
                .next()
                .unwrap()
                .rsplit(' ')
                .next()
                .unwrap()
                .parse::<usize>()
                .unwrap()
        };
        let mut again = Pty::ladder(&folder, "open vote.toml");
        let kept = turnout(again.sees("of 300 voted saved"));
        assert!(kept >= turnout(&app).max(watched));
        again.press(ballot).sees(&format!(" {} of 300 voted saved", kept + 1)).quit().ends();
        assert_eq!(
            fs::read_dir(folder.root()).unwrap().count(),
            1,
            "a lock or an unfinished save was left"
        );
    }
}

#[test]
fn a_full_disk_is_loud_and_loses_nothing() {
    let folder = with_paper();
    let before = folder.read("vote.toml");
    let mut app = Pty::start(shell(&folder, "ulimit -f 0; exec \"$0\" open vote.toml"));
    app.sees("Ana (editing)").cast(&[100]).sees("NOT SAVED").sees("the disk is full");
    app.submit()
        .sees("home/sessions/vote-vote.toml: the disk is full")
        .escape()
        .sees("1 of 4 voted NOT SAVED");
    assert_eq!(folder.read("vote.toml"), before);
}

#[test]
fn a_folder_that_cannot_be_written_offers_another_place() {
    let folder = with_paper();
    fs::create_dir(folder.path("stick")).unwrap();
    fs::rename(folder.path("vote.toml"), folder.path("stick/vote.toml")).unwrap();
    let mut app = Pty::ladder(&folder, "open stick/vote.toml");
    app.sees("Ana (editing)");
    // Permissions do not stop the superuser, so the folder is taken away like a memory stick.
    fs::remove_dir_all(folder.path("stick")).unwrap();
    app.cast(&[100])
        .sees("NOT SAVED")
        .replace_text("kept")
        .submit()
        .sees("1 of 4 voted saved")
        .press("j")
        .cast(&[100])
        .sees("2 of 4 voted saved");
    assert_eq!(column(&folder.json("tally kept.toml"), "amount"), ["50", "50", "0"]);
}

#[test]
fn a_write_protected_file_is_not_replaced() {
    use std::os::unix::fs::PermissionsExt;
    let folder = with_paper();
    fs::set_permissions(folder.path("vote.toml"), fs::Permissions::from_mode(0o444)).unwrap();
    Pty::ladder(&folder, "open vote.toml")
        .sees("Ana (editing)")
        .cast(&[100])
        .sees("writing there is not allowed");
    folder.fails("tally vote.toml", 1, "no ballots");
}

#[test]
fn a_signal_after_a_failed_save_writes_a_rescue_copy() {
    let folder = with_paper();
    let mut app = Pty::ladder(&folder, "open vote.toml");
    app.sees("Ana (editing)");
    folder.write("vote.toml", "changed by somebody else");
    app.cast(&[100])
        .sees("another program changed it")
        .signal("TERM")
        .sees("was written to")
        .ends();
    assert_eq!(folder.read("vote.toml"), "changed by somebody else");
    assert_eq!(
        column(&folder.json("tally home/sessions/vote-rescue.toml"), "amount"),
        ["100", "0", "0"]
    );
}

#[test]
fn quitting_ctrl_c_and_signals_restore_the_terminal() {
    for (keys, signal, status) in [
        ("q", None, 0),
        ("\x03", None, 0),
        ("L\x03\x03", None, 0),
        ("", Some("TERM"), 143),
        ("", Some("INT"), 130),
        ("", Some("HUP"), 129),
    ] {
        let folder = with_paper();
        let mut app = Pty::ladder(&folder, "open vote.toml");
        let screen = app.sees("q quit").screen.screen();
        assert!(screen.alternate_screen() && screen.bracketed_paste());
        app.press(keys);
        if let Some(signal) = signal {
            app.signal(signal);
        }
        assert_eq!(app.ends().exit_code(), status);
        app.assert_restored();
    }
}

#[test]
fn a_closed_terminal_ends_the_process_with_or_without_a_hangup_signal() {
    for is_controlling in [true, false] {
        let folder = with_paper();
        let pair = native_pty_system().openpty(size(80, 24)).unwrap();
        let mut command = shell(&folder, "exec \"$0\" open vote.toml");
        command.set_controlling_tty(is_controlling);
        let mut child = pair.slave.spawn_command(command).unwrap();
        let mut reader = pair.master.try_clone_reader().unwrap();
        let mut seen = Vec::new();
        while !seen.ends_with(b"quit") {
            let mut byte = [0];
            reader.read_exact(&mut byte).unwrap();
            seen.extend(byte);
        }
        drop((reader, pair));
        assert_eq!(wait_for_exit(&mut *child).exit_code(), 129);
        assert_eq!(fs::read_dir(folder.root()).unwrap().count(), 1);
    }
}

#[test]
fn a_closed_pipe_is_no_panic() {
    let folder = Folder::with("votes.csv", PAPER_CSV);
    for arguments in ["compare votes.csv", "completions zsh", "man", "--help"] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut command = Command::new(BINARY);
        command
            .args(arguments.split(' '))
            .current_dir(folder.root())
            .stdin(Stdio::null())
            .stderr(writer.try_clone().unwrap())
            .stdout(writer);
        assert!(command.status().unwrap().success(), "{arguments}");
    }
}

#[test]
fn a_stop_gives_the_terminal_back_and_going_on_takes_it_again() {
    let folder = Folder::new();
    let mut app = Pty::meeting(&folder, "--budget 100");
    app.enter_amounts(&[60]).sees("left to give: 40").signal("TSTP").waits_until_stopped();
    app.assert_restored();
    app.signal("CONT").sees("left to give: 40").cast(&[40]).sees("1 of 3 voted saved");
    assert!(app.screen.screen().alternate_screen());
}
