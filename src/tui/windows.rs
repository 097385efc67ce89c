//! Repairs input from the Windows console, which has no paste event and reports an Alt code only as
//! a key release.

use crossterm::event::{Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers};

/// Dead keys report these characters when they are released.
const ACCENTS: &str = "´`^¨~'\"";

/// Turns the Windows console's raw events into key presses and pastes.
#[derive(Debug, Default)]
pub struct WindowsKeyDecoder {
    /// The character keys that are down.
    held: Vec<char>,
}

impl WindowsKeyDecoder {
    /// Translates a burst of events that came with no pause between them. Nobody types so fast, so
    /// two or more different text keys are a paste.
    pub fn read(&mut self, burst: Vec<Event>) -> Vec<Event> {
        let events: Vec<Event> = burst.into_iter().filter_map(|it| self.pressed(it)).collect();
        match events
            .iter()
            .filter_map(Event::as_key_event)
            .map(as_text)
            .collect::<Option<Vec<char>>>()
        {
            Some(text) if text.windows(2).any(|pair| pair[0] != pair[1]) => {
                let others = events.into_iter().filter(|event| !event.is_key());
                others.chain([Event::Paste(text.into_iter().collect())]).collect()
            }
            _ => events,
        }
    }

    /// Drops key releases, except that an Alt code's release becomes a press.
    fn pressed(&mut self, event: Event) -> Option<Event> {
        let Event::Key(key) = event else { return Some(event) };
        match (key.kind, key.code.as_char()) {
            (KeyEventKind::Release, Some(letter)) => {
                // Shift may have changed since the key went down, and with it the character.
                let place = self.held.iter().position(|&it| it == letter).unwrap_or(0);
                let was_held = (place < self.held.len()).then(|| self.held.remove(place)).is_some();
                (!was_held && !ACCENTS.contains(letter)).then(|| Event::Key(key.code.into()))
            }
            (KeyEventKind::Release, None) => None,
            (_, letter) => {
                self.held.extend(letter.filter(|it| !self.held.contains(it)));
                Some(event)
            }
        }
    }
}

fn as_text(key: KeyEvent) -> Option<char> {
    // Ctrl and Alt together are AltGr.
    let is_command =
        key.modifiers.contains(KeyModifiers::CONTROL) != key.modifiers.contains(KeyModifiers::ALT);
    match key.code {
        KeyCode::Enter => Some('\n'),
        KeyCode::Tab => Some('\t'),
        code => code.as_char().filter(|_| !is_command),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn key(code: KeyCode, kind: KeyEventKind) -> Event {
        Event::Key(KeyEvent::new_with_kind(code, KeyModifiers::NONE, kind))
    }

    fn typed(text: &str) -> Vec<Event> {
        let code = |letter: char| match letter {
            '\t' => KeyCode::Tab,
            '\n' => KeyCode::Enter,
            _ => KeyCode::Char(letter),
        };
        text.chars()
            .flat_map(|it| {
                [KeyEventKind::Press, KeyEventKind::Release].map(|kind| key(code(it), kind))
            })
            .collect()
    }

    #[test]
    fn a_burst_is_a_paste_and_a_held_key_is_not() {
        let mut console = WindowsKeyDecoder::default();
        assert_eq!(console.read(typed("Park\t500\n")), [Event::Paste("Park\t500\n".to_owned())]);
        assert_eq!(
            console.read(typed("ll")),
            vec![key(KeyCode::Char('l'), KeyEventKind::Press); 2]
        );
        assert_eq!(console.read(typed("\n")), [key(KeyCode::Enter, KeyEventKind::Press)]);
    }

    #[test]
    fn an_alt_code_types_and_no_other_release_does() {
        let [down, up] = [KeyEventKind::Press, KeyEventKind::Release]
            .map(|kind| move |it: char| key(KeyCode::Char(it), kind));
        let mut console = WindowsKeyDecoder::default();
        assert_eq!(console.read(vec![up('é')]), [down('é')]);
        for (event, types) in
            [(down('£'), 1), (down('a'), 1), (up('3'), 0), (up('a'), 0), (up('´'), 0)]
        {
            assert_eq!(console.read(vec![event]).len(), types);
        }
    }
}
