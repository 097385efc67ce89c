//! The status line of the voting screen warns of problems, or else suggests what to do next.

use super::stage::VotingStage;
use crate::report::spoilt_notes;
use crate::session::UnmetNeedReason;
use crate::text::words::sentence;
use crate::tui::panels::ResultViewModel;
use crate::tui::shared::MeetingState;

/// A project's name of more bytes than this may be cut short in a panel, so it is shown in full.
const LONG_NAME: usize = 24;

/// Returns the most urgent thing to say: a failed audit, a read-only file, a warning about the
/// result, or advice for the current stage.
pub(super) fn status_line(
    meeting: &MeetingState,
    result_view: Option<&ResultViewModel>,
    is_ballot_hidden: bool,
) -> Option<String> {
    let project = &meeting.settings().terms.projects[meeting.project.selected];
    let is_short = result_view
        .iter()
        .flat_map(|it| &it.tally)
        .any(|it| it.unmet(UnmetNeedReason::Short).next().is_some());
    let is_preview = result_view.is_some_and(|result_view| result_view.is_preview);
    let can_switch_rule =
        meeting.settings().relies_on_earlier_rule() && !meeting.round().has_counted_ballots();
    let details = project.details.line();
    let advice = match VotingStage::of(meeting) {
        VotingStage::Open | VotingStage::Handover if can_switch_rule && !is_preview => {
            Some("! This meeting has an earlier rule for needs and interests. B can switch it.")
        }
        VotingStage::Closed if is_short && meeting.round().adoption().is_none() => {
            Some("! A project is short of its need. F funds or withdraws it, in a new round.")
        }
        VotingStage::Closed if meeting.round().adoption().is_some() => {
            Some("The result is adopted. X exports the minutes, the letters and the awards.")
        }
        VotingStage::Closed if meeting.round().gives_receipts() => {
            Some("X exports the minutes, where members check their receipts. Y adopts.")
        }
        VotingStage::Closed => {
            Some("The round is closed. U discusses, Y adopts, X exports, N starts a new round.")
        }
        VotingStage::Handover => None,
        _ if is_ballot_hidden => Some("The ballot is hidden. z brings it back."),
        VotingStage::Booth
            if meeting.round().gives_receipts()
                && !meeting.has_draft(meeting.voter)
                && details.is_none() =>
        {
            Some("You get a receipt when you cast. Before that, o adds a word of your own.")
        }
        _ if details.is_some() => details.as_deref(),
        _ if project.name.len() > LONG_NAME => Some(&*project.name),
        VotingStage::Open if meeting.round().turnout().waiting == 0 && !is_preview => {
            Some("Everyone has voted. C closes the round. New to phantoms? Press i.")
        }
        VotingStage::Open if !is_preview => {
            Some("Move a slider or type an amount, then v casts. New to phantoms? Press i.")
        }
        VotingStage::Open | VotingStage::Booth => {
            Some("Space locks, s spreads the rest, = splits evenly, x clears.")
        }
    };
    let fault = meeting.session().first_fault().map(|fault| format!("! {}", sentence(fault)));
    let read_only = meeting.require_writable().err().map(sentence);
    let flag = || result_view.filter(|_| !meeting.round().is_closed())?.flag();
    let spoilt = || Some(format!("! {}", spoilt_notes(meeting.disclose().ok()?).first()?));
    fault.or(read_only).or_else(spoilt).or_else(flag).or(advice.map(str::to_owned))
}
