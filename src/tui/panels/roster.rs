//! Who has voted, who is editing and who is waiting, around the current voter.

use ratatui::style::Style;
use unicode_width::UnicodeWidthStr;

use crate::session::{Attendance, VoterId};
use crate::text::words::{number, shorten};
use crate::tui::area::Area;
use crate::tui::canvas::Canvas;
use crate::tui::meeting::Meeting;
use crate::tui::theme::{Theme, bold};

const GAP: usize = 3;
/// Room for `+70,000` at each end of a long roster.
const MORE: usize = 9;

/// `doing` is what the current voter is at, such as `editing`.
pub fn roster(canvas: &mut Canvas<'_>, area: Area, meeting: &Meeting, doing: Option<&str>) {
    let (theme, voters) = (canvas.theme, meeting.settings().roster.len());
    let entry = |voter: usize| entry(meeting, VoterId(voter), doing, theme);
    let needs = |voter: usize| entry(voter).0.width() + GAP;
    let mut line = area.inset(1, 0);
    let (mut first, mut end) = (0, voters);
    if voters > line.width || (0..voters).map(needs).sum::<usize>() > line.width + GAP {
        (first, end) = (meeting.voter.0, meeting.voter.0 + 1);
        let mut room = line.width.saturating_sub(2 * MORE + needs(first) - GAP);
        let mut fits =
            |voter: usize| room.checked_sub(needs(voter)).map(|rest| room = rest).is_some();
        loop {
            let grown = (
                first - usize::from(first > 0 && fits(first - 1)),
                end + usize::from(end < voters && fits(end)),
            );
            if grown == (first, end) {
                break;
            }
            (first, end) = grown;
        }
    }
    if first > 0 {
        line = canvas.text(line, &format!("+{}", number(first)), theme.dim).after(GAP);
    }
    if end < voters {
        line = canvas.right(line, &format!("+{}", number(voters - end)), theme.dim);
    }
    for (text, style) in (first..end).map(entry) {
        line = canvas.text(line, &text, style).after(GAP);
    }
}

fn entry(meeting: &Meeting, voter: VoterId, doing: Option<&str>, theme: Theme) -> (String, Style) {
    let roster = &meeting.settings().roster;
    let weight = Some(roster.weight(voter).get())
        .filter(|&weight| weight > 1)
        .map(|weight| format!(" x{weight}"))
        .unwrap_or_default();
    let (mark, note, style) = match meeting.round().attendance(voter) {
        Attendance::Voted => ("✓ ", None, theme.good),
        Attendance::Abstained => ("○ ", Some("abstains"), theme.text),
        Attendance::Absent => ("- ", Some("absent"), theme.dim),
        Attendance::Waiting => ("· ", None, theme.text),
    };
    let name = shorten(roster.name(voter), 16) + &weight;
    let with_note = |note: Option<&str>| note.map(|note| format!(" ({note})")).unwrap_or_default();
    if voter == meeting.voter
        && let Some(doing) = doing
    {
        let note = Some(doing).filter(|doing| !doing.is_empty());
        (
            format!("> {}{name}{}", mark.trim_start_matches("· "), with_note(note)),
            bold(theme.accent),
        )
    } else if meeting.has_draft(voter) {
        (format!("{mark}{name} (draft)"), theme.tentative)
    } else {
        (format!("{mark}{name}{}", with_note(note)), style)
    }
}
