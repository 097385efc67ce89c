//! The binary in a pseudo-terminal. Tests wait for text on the screen, never for a length of time.

use std::io::{Read, Write};
use std::process::Command;
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::{Duration, Instant};

use portable_pty::{Child, CommandBuilder, ExitStatus, MasterPty, PtySize, native_pty_system};

use crate::folder::{BINARY, Folder};

pub const UP: &str = "\x1b[A";
pub const BACK_TAB: &str = "\x1b[Z";
pub const DOWN: &str = "\x1b[B";
pub const RIGHT: &str = "\x1b[C";

/// Only a hung app ever waits this long. `LADDER_PATIENCE` sets the seconds.
fn patience() -> Duration {
    Duration::from_secs(std::env::var("LADDER_PATIENCE").map_or(60, |it| it.parse().unwrap()))
}

/// A running process, and the screen that its output has drawn so far.
pub struct Pty {
    pub screen: vt100::Parser,
    child: Box<dyn Child + Send + Sync>,
    master: Box<dyn MasterPty>,
    keys: Box<dyn Write + Send>,
    output: Receiver<Vec<u8>>,
}

/// Runs `script` in a shell in which `$0` is the binary.
pub fn shell(folder: &Folder, script: &str) -> CommandBuilder {
    let mut command = CommandBuilder::new("sh");
    command.args(["-c", script, BINARY]);
    command.cwd(folder.root());
    command.env("LADDER_HOME", folder.path("home"));
    command.env("TMPDIR", folder.root());
    command.env_remove("NO_COLOR");
    command
}

pub fn size(cols: u16, rows: u16) -> PtySize {
    PtySize { rows, cols, ..PtySize::default() }
}

pub fn wait_for_exit(child: &mut dyn Child) -> ExitStatus {
    let deadline = Instant::now() + patience();
    loop {
        if let Some(status) = child.try_wait().unwrap() {
            return status;
        }
        assert!(Instant::now() < deadline || child.kill().is_err(), "the process is still running");
        thread::sleep(Duration::from_millis(5));
    }
}

impl Pty {
    pub fn ladder(folder: &Folder, arguments: &str) -> Self {
        Self::start(shell(folder, &format!("exec \"$0\" {arguments}")))
    }

    pub fn start(command: CommandBuilder) -> Self {
        let pair = native_pty_system().openpty(size(80, 24)).unwrap();
        let child = pair.slave.spawn_command(command).unwrap();
        let mut reader = pair.master.try_clone_reader().unwrap();
        let (sender, output) = mpsc::channel();
        thread::spawn(move || {
            let mut bytes = [0; 8192];
            while reader
                .read(&mut bytes)
                .is_ok_and(|length| length > 0 && sender.send(bytes[..length].to_vec()).is_ok())
            {
            }
        });
        Self {
            screen: vt100::Parser::default(),
            child,
            keys: pair.master.take_writer().unwrap(),
            master: pair.master,
            output,
        }
    }

    pub fn press(&mut self, keys: &str) -> &mut Self {
        self.keys.write_all(keys.as_bytes()).unwrap();
        self
    }

    /// Presses Esc. The next call must wait for the screen, or its key would be read as Alt with
    /// that key.
    pub fn escape(&mut self) -> &mut Self {
        self.press("\x1b")
    }

    /// Opens a new meeting of Ana, Ben and Chloe over Roof, Pond and Fete.
    pub fn meeting(folder: &Folder, flags: &str) -> Self {
        folder.run(&format!(
            "new vote.toml --project Roof --project Pond --project Fete --voter Ana --voter Ben \
             --voter Chloe {flags}"
        ));
        let mut app = Self::ladder(folder, "open vote.toml");
        app.sees("0 of 3 voted");
        app
    }

    pub fn paste(&mut self, text: &str) -> &mut Self {
        self.press(&format!("\x1b[200~{text}\x1b[201~"))
    }

    pub fn resize(&mut self, cols: u16, rows: u16) -> &mut Self {
        self.screen.set_size(rows.try_into().unwrap(), cols.try_into().unwrap());
        self.master.resize(size(cols, rows)).unwrap();
        self
    }

    /// Returns the screen as running text, without borders or line breaks.
    pub fn words(&self) -> String {
        let rows: Vec<String> = self.screen.screen().rows(0, u16::MAX).collect();
        rows.join(" ").replace('│', " ").split_whitespace().collect::<Vec<_>>().join(" ")
    }

    #[track_caller]
    pub fn sees(&mut self, text: &str) -> &mut Self {
        let deadline = Instant::now() + patience();
        while !self.words().contains(text) {
            let bytes =
                self.output.recv_timeout(deadline.saturating_duration_since(Instant::now()));
            self.screen.process(&bytes.unwrap_or_else(|_| {
                panic!("{text:?} never appeared:\n{}", self.screen.screen().contents())
            }));
        }
        self
    }

    /// Takes in output until there has been none for `quiet`, and returns how many bytes came.
    pub fn drain(&mut self, quiet: Duration) -> usize {
        let chunks = std::iter::from_fn(|| self.output.recv_timeout(quiet).ok());
        chunks.inspect(|bytes| self.screen.process(bytes)).map(|bytes| bytes.len()).sum()
    }

    pub fn signal(&mut self, name: &str) -> &mut Self {
        let script = format!("kill -{name} {}", self.child.process_id().unwrap());
        assert!(Command::new("sh").args(["-c", &script]).status().unwrap().success());
        self
    }

    pub fn waits_until_stopped(&mut self) {
        let deadline = Instant::now() + patience();
        let id = self.child.process_id().unwrap();
        let state = || match std::fs::read_to_string(format!("/proc/{id}/stat")) {
            Ok(stat) => stat.rsplit(") ").next().unwrap().as_bytes().to_vec(),
            Err(_) => {
                Command::new("ps")
                    .args(["-o", "state=", "-p", &id.to_string()])
                    .output()
                    .unwrap()
                    .stdout
            }
        };
        while !state().starts_with(b"T") || self.screen.screen().alternate_screen() {
            assert!(Instant::now() < deadline, "the process never stopped");
            self.drain(Duration::from_millis(10));
        }
    }

    /// Waits for the process to end, and takes in its last output.
    pub fn ends(&mut self) -> ExitStatus {
        let status = wait_for_exit(&mut *self.child);
        self.drain(patience());
        status
    }

    #[track_caller]
    pub fn assert_restored(&self) {
        let screen = self.screen.screen();
        assert!(!screen.alternate_screen() && !screen.hide_cursor() && !screen.bracketed_paste());
        assert_eq!(screen.mouse_protocol_mode(), vt100::MouseProtocolMode::None);
        let modes = format!("{:?}", self.master.get_termios().unwrap().local_flags);
        assert!(modes.contains("ICANON") && modes.contains("ECHO "), "{modes}");
    }
}

impl Drop for Pty {
    fn drop(&mut self) {
        if matches!(self.child.try_wait(), Ok(None)) {
            self.signal("KILL").child.wait().ok();
        }
    }
}
