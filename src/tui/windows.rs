//! Repairs input from the Windows console, which has no paste event.
//!
//! A paste arrives as keys that go down and up in the same instant, with pauses between them. A
//! release without a press is either an Alt code, or the end of a shortcut that Windows Terminal
//! took for itself, such as Ctrl+V. Nothing in the event tells those two apart.

use std::time::Duration;

use crossterm::event::{Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers};

/// Nobody types two keys, or presses and releases one, within this time.
const INSTANT: Duration = Duration::from_millis(5);
/// A slow paste pauses for up to 60 ms, and a busy laptop adds to that.
const PASTE_GAP: Duration = Duration::from_millis(150);
const MAX_BURST_LENGTH: usize = 1 << 20;
/// Dead keys report these characters when they are released.
const ACCENTS: &str = "´¨¸ˇ˘˙˚˛˝";
/// Some keyboards lack these signs, and no screen has a command on one.
const SIGNS: &str = "@\\|#[]{}";
/// The letters below this one are Latin.
const END_OF_LATIN: char = '\u{250}';

/// Turns the Windows console's raw events into key presses and pastes.
#[derive(Debug, Default)]
pub struct WindowsKeyDecoder {
    /// The character keys that are down.
    held: Vec<char>,
    /// Some terminals release a typed key at once too, and there only speed shows a paste.
    has_seen_real_release: bool,
}

impl WindowsKeyDecoder {
    /// Reads the burst of events that begins with `first`. `next_within` waits so long for another.
    pub fn read(
        &mut self,
        first: Event,
        mut next_within: impl FnMut(Duration) -> Option<Event>,
    ) -> Vec<Event> {
        self.has_seen_real_release |= first.is_key_release();
        let mut burst = Burst::default();
        let mut next = Some(first);
        while let Some(event) = next {
            match event {
                Event::Key(key) => {
                    self.pressed(key).into_iter().for_each(|key| burst.push(key));
                    burst.is_key_down = key.kind != KeyEventKind::Release;
                }
                // A click may choose another row, so the text before it must arrive first.
                Event::Mouse(_) => {
                    burst.end_text();
                    burst.done.push(event);
                }
                other => burst.done.push(other),
            }
            let may_be_paste =
                burst.is_paste || (self.has_seen_real_release && !burst.text.is_empty());
            let wait = if may_be_paste && !burst.is_key_down { PASTE_GAP } else { INSTANT };
            next = (burst.done.len() + burst.text.len() < MAX_BURST_LENGTH)
                .then(|| next_within(wait))
                .flatten();
        }
        burst.end_text();
        burst.done
    }

    /// Drops key releases, except that an Alt code's release becomes a press.
    fn pressed(&mut self, key: KeyEvent) -> Option<KeyEvent> {
        if key.kind != KeyEventKind::Release {
            self.held.extend(as_text(key).filter(|it| !self.held.contains(it)));
            return Some(key);
        }
        let letter = letter_of(key.code)?;
        // Shift may have changed since the key went down, and with it the character.
        let place = self.held.iter().position(|&it| it == letter).unwrap_or(0);
        let was_held = (place < self.held.len()).then(|| self.held.remove(place)).is_some();
        let is_alt_code =
            !was_held && !key.modifiers.contains(KeyModifiers::CONTROL) && can_be_alt_code(letter);
        is_alt_code.then(|| key.code.into())
    }
}

/// The events of one burst.
#[derive(Default)]
struct Burst {
    done: Vec<Event>,
    /// These keys type text, and may turn out to be a paste.
    text: Vec<KeyEvent>,
    /// A held key repeats one character, so a paste needs two that differ.
    is_paste: bool,
    /// Typed keys can overlap and stay down, and pasted ones never do.
    is_key_down: bool,
}

impl Burst {
    fn push(&mut self, key: KeyEvent) {
        if as_text(key).is_some() {
            self.is_paste |=
                !self.is_key_down && self.text.last().is_some_and(|last| last.code != key.code);
            self.text.push(key);
        } else {
            self.end_text();
            self.done.push(Event::Key(key));
        }
    }

    fn end_text(&mut self) {
        let keys = self.text.drain(..);
        if std::mem::take(&mut self.is_paste) {
            self.done.push(Event::Paste(keys.filter_map(as_text).collect()));
        } else {
            self.done.extend(keys.map(Event::Key));
        }
    }
}

/// Returns whether a lone release may type this. No command is such a character, in any layout.
fn can_be_alt_code(letter: char) -> bool {
    if letter.is_ascii() {
        return SIGNS.contains(letter);
    }
    !ACCENTS.contains(letter) && (letter < END_OF_LATIN || !letter.is_alphabetic())
}

fn letter_of(code: KeyCode) -> Option<char> {
    match code {
        KeyCode::Enter => Some('\n'),
        KeyCode::Tab => Some('\t'),
        code => code.as_char(),
    }
}

fn as_text(key: KeyEvent) -> Option<char> {
    // Ctrl and Alt together are AltGr, and a pasted line feed comes as Ctrl+Enter.
    let is_command =
        key.modifiers.contains(KeyModifiers::CONTROL) != key.modifiers.contains(KeyModifiers::ALT);
    letter_of(key.code).filter(|&letter| !is_command || letter == '\n')
}

#[cfg(test)]
mod tests {
    use super::*;

    /// An event, and the milliseconds since the one before it.
    type Timed = (u64, Event);

    fn key(letter: char, modifiers: KeyModifiers, kind: KeyEventKind) -> Event {
        let code = match letter {
            '\t' => KeyCode::Tab,
            '\n' => KeyCode::Enter,
            _ => KeyCode::Char(letter),
        };
        Event::Key(KeyEvent::new_with_kind(code, modifiers, kind))
    }

    fn down(letter: char) -> Event {
        key(letter, KeyModifiers::NONE, KeyEventKind::Press)
    }

    fn up(letter: char) -> Event {
        key(letter, KeyModifiers::NONE, KeyEventKind::Release)
    }

    /// Returns keys that come `gap` ms apart, and are each held for `hold` ms.
    fn keys(text: &str, gap: u64, hold: u64) -> Vec<Timed> {
        text.chars().flat_map(|it| [(gap, down(it)), (hold, up(it))]).collect()
    }

    fn decoded(parts: &[Vec<Timed>]) -> Vec<Event> {
        let mut console = WindowsKeyDecoder::default();
        let mut events = parts.concat().into_iter().peekable();
        let mut all = Vec::new();
        while let Some((_, first)) = events.next() {
            let within =
                |wait: Duration| Some(events.next_if(|it| Duration::from_millis(it.0) <= wait)?.1);
            all.extend(console.read(first, within));
        }
        all
    }

    fn paste(text: &str) -> Event {
        Event::Paste(text.to_owned())
    }

    #[test]
    fn the_release_of_the_terminals_own_shortcut_presses_nothing() {
        for letter in ['v', 'V', '=', '-', '0', '\n', 'м', 'ω'] {
            for modifiers in [KeyModifiers::CONTROL, KeyModifiers::NONE] {
                assert_eq!(
                    decoded(&[vec![(0, key(letter, modifiers, KeyEventKind::Release))]]),
                    [],
                    "{letter}"
                );
            }
        }
        assert_eq!(
            decoded(&[vec![(0, key('à', KeyModifiers::CONTROL, KeyEventKind::Release))]]),
            []
        );
    }

    #[test]
    fn ctrl_v_pastes_its_text_and_nothing_else_whenever_the_v_comes_up() {
        let release = vec![(40, up('v'))];
        let [start, end] = ["Park\t", "500\n"].map(|it| keys(it, 0, 0));
        for parts in [[&release, &start, &end], [&start, &release, &end], [&start, &end, &release]]
        {
            assert_eq!(decoded(&parts.map(Vec::clone)), [paste("Park\t500\n")]);
        }
    }

    #[test]
    fn a_paste_with_gaps_is_one_paste() {
        let chunks = [keys("Vil", 0, 0), keys("v", 60, 0), keys("\t", 60, 0), keys("50", 0, 0)];
        assert_eq!(decoded(&chunks), [paste("Vilv\t50")]);
        let after_typing =
            [keys("j", 0, 80), vec![(900, Event::FocusGained)], keys("van 500", 60, 0)];
        assert_eq!(decoded(&after_typing), [down('j'), Event::FocusGained, paste("van 500")]);
    }

    #[test]
    fn fast_typing_and_a_held_key_are_no_paste() {
        for hold in [30, 0] {
            assert_eq!(decoded(&[keys("60\nv", 40, hold)]), ['6', '0', '\n', 'v'].map(down));
        }
        let repeats = vec![(30, down('l')); 3];
        assert_eq!(decoded(&[keys("j", 0, 80), repeats]), ['j', 'l', 'l', 'l'].map(down));
    }

    #[test]
    fn two_keys_that_roll_over_start_no_paste_and_one_that_never_comes_up_stops_none() {
        let rolled = vec![(0, down('6')), (3, down('0')), (70, up('6')), (10, up('0'))];
        assert_eq!(decoded(&[rolled, keys("\nv", 100, 80)]), ['6', '0', '\n', 'v'].map(down));
        let stuck = vec![(0, down('\'')), (0, down('s')), (80, up('s'))];
        assert_eq!(decoded(&[stuck, keys("van", 60, 0)]), [down('\''), down('s'), paste("van")]);
    }

    #[test]
    fn a_command_straight_after_a_paste_leaves_it_a_paste() {
        let save = key('s', KeyModifiers::CONTROL, KeyEventKind::Press);
        assert_eq!(decoded(&[keys("van", 0, 0), vec![(90, save.clone())]]), [paste("van"), save]);
    }

    #[test]
    fn an_alt_code_types_and_a_dead_key_or_a_late_release_does_not() {
        assert_eq!(decoded(&[vec![(0, up('é')), (900, up('@'))]]), [down('é'), down('@')]);
        assert_eq!(decoded(&[keys("50", 0, 0), vec![(0, up('€'))]]), [paste("50€")]);
        assert_eq!(decoded(&[vec![(0, down('2')), (80, up('é')), (300, up('´'))]]), [down('2')]);
    }
}
