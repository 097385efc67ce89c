//! No input makes the real binary panic, so this test binary plays a screen that does.

use std::io::Read;

use portable_pty::{CommandBuilder, PtySize, native_pty_system};

use crate::tui::terminal::Terminal;

const ROLE: &str = "LADDER_TEST_PANICS";

#[test]
fn a_panic_restores_the_terminal_before_it_is_reported() {
    if std::env::var_os(ROLE).is_some() {
        // The guard is never dropped, so only the panic hook can restore the terminal.
        std::mem::forget(Terminal::enter(std::sync::mpsc::channel().0).unwrap());
        panic!("on purpose");
    }
    let pair = native_pty_system().openpty(PtySize::default()).unwrap();
    let mut command = CommandBuilder::new(std::env::current_exe().unwrap());
    command.args(["a_panic_restores_the_terminal", "--nocapture"]);
    command.env(ROLE, "1");
    command.env("RUST_BACKTRACE", "0");
    let mut child = pair.slave.spawn_command(command).unwrap();
    drop(pair.slave);
    let mut output = Vec::new();
    pair.master.try_clone_reader().unwrap().read_to_end(&mut output).ok();
    assert!(!child.wait().unwrap().success());

    let mut terminal = vt100::Parser::default();
    terminal.process(&output);
    let screen = terminal.screen();
    assert!(
        String::from_utf8_lossy(&output).contains("\x1b[?2004h")
            && screen.contents().contains("on purpose")
    );
    assert!(!screen.alternate_screen() && !screen.bracketed_paste());
    assert_eq!(screen.mouse_protocol_mode(), vt100::MouseProtocolMode::None);
    assert!(format!("{:?}", pair.master.get_termios().unwrap().local_flags).contains("ICANON"));
}
