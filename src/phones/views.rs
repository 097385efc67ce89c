//! Chooses the page for an admitted phone. Ballots and results come only from the session's access
//! checks, and nothing is called saved or decided before it is on the disk.

use super::ballot_page::{self, StartingAmounts};
use super::page::{BallotTab, MemberHeader, OwnVoteNote, Page, PageBody, StatusView};
use super::phone::{CastStatus, Phone};
use super::request::{PageRequest, RequestError, Route};
use super::result_page::result;
use crate::count::Steps;
use crate::report::RECEIPT_PROVES_VOTE;
use crate::service::Snapshot;
use crate::session::{Privacy, Receipt, Round, RoundAccess, VoterId, VoterStatus};

const WITHDRAWN: &str = "The vote that was cast earlier no longer stands. Please vote again.";
const RESCALED: &str = "The chair changed the budget or the projects after this vote was cast, so \
                        any amounts on it were scaled to fit. Vote again to choose them yourself.";

/// One phone's view of one ballot, which is its member's own or one that they hold by proxy.
pub struct MemberView<'a, 'p> {
    pub snapshot: &'a Snapshot,
    pub phone: &'p mut Phone,
    pub voter: VoterId,
}

impl<'a> MemberView<'a, '_> {
    /// Returns the page's version and the turnout, on a line each.
    pub fn news(&self) -> String {
        format!("{}\n{}", self.version(), turnout(self.round()))
    }

    /// Returns `None` if the route has nothing to show now.
    pub fn page(mut self, request: &PageRequest<'a>) -> Result<Option<Page<'a>>, RequestError> {
        let round = self.round();
        let Some(view) = self.body(request)? else { return Ok(None) };
        let member = MemberHeader {
            name: round.settings().roster.name(self.voter),
            voter: self.voter.0,
            is_proxy: self.voter != self.phone.joined.voter,
            round: round.number(),
            revision: round.revision(self.voter),
            turnout: turnout(round),
            tabs: self.tabs(request),
        };
        Ok(Some(Page {
            version: self.version(),
            member: Some(member),
            notice: self.phone.notice.take(),
            ..Page::answering(request, round, view)
        }))
    }

    fn round(&self) -> &'a Round {
        self.snapshot.session.round()
    }

    /// Returns the phone's member, and then those whose votes they hold.
    fn voters(&self) -> impl Iterator<Item = VoterId> {
        let own = self.phone.joined.voter;
        [own].into_iter().chain(self.round().settings().interests.held_by(own))
    }

    /// Returns text that changes whenever this page would, and reveals nothing of any ballot.
    fn version(&self) -> String {
        let round = self.round();
        let voters: Vec<String> =
            self.voters().map(|it| format!("{}:{}", it.0, round.attendance(it).token())).collect();
        format!(
            "{} {} {} {} {} {} {}",
            round.stamp(self.voter).short(),
            round.revision(self.voter),
            voters.join(","),
            round.is_closed(),
            self.snapshot.saved_closing().map(Round::short_fingerprint).unwrap_or_default(),
            self.snapshot.is_vote_saved(self.voter),
            self.phone.awaits_save
        )
    }

    fn tabs(&self, request: &PageRequest<'_>) -> Vec<BallotTab<'a>> {
        let round = self.round();
        let tab = |voter: VoterId| {
            let is_own = voter == self.phone.joined.voter;
            let route = if round.has_voted(voter) { Route::Done } else { Route::Home };
            BallotTab {
                name: round.settings().roster.name(voter),
                path: request.path_for(route, (!is_own).then_some(voter)),
                is_own,
                is_current: voter == self.voter,
                is_waiting: !round.is_closed() && round.attendance(voter) == VoterStatus::Waiting,
            }
        };
        if self.voters().count() > 1 { self.voters().map(tab).collect() } else { Vec::new() }
    }

    fn body(&mut self, request: &PageRequest<'_>) -> Result<Option<PageBody<'a>>, RequestError> {
        let session = &*self.snapshot.session;
        let round = self.round();
        let settings = round.settings();
        let voter = self.voter;
        let holder = settings.holder_name(voter).filter(|_| voter == self.phone.joined.voter);
        let is_saved = !self.phone.awaits_save && self.snapshot.is_vote_saved(voter);
        let receipt = self
            .phone
            .receipt
            .take_if(|it| it.0 == voter && is_saved && request.route != Route::Review)
            .map(|it| it.1);
        let filled = self.phone.filled.get(&voter);
        let is_final = settings.privacy == Privacy::Secret && round.has_voted(voter);
        Ok(Some(match (request.route, filled.map(|it| it.draft(round, voter))) {
            _ if self.phone.awaits_save => {
                status("Your ballot is on its way", "The laptop is writing it down.")
            }
            _ if round.is_closed() => self.closed(),
            _ if holder.is_some() => status(
                format!("{} holds your vote", holder.unwrap_or_default()),
                "To vote yourself, ask the chair to end the proxy.",
            ),
            _ if settings.must_sit_out(voter) => status(
                "You sit this round out",
                "You have an interest, and in a secret round a ballot that is counted differently \
                 would name you.",
            ),
            (Route::Home | Route::Done, _) if is_final => self.voted(receipt),
            (Route::Done, _) if round.has_voted(voter) && filled.is_none() => self.voted(receipt),
            (Route::Done, None) if round.attendance(voter) == VoterStatus::SittingOut => {
                PageBody::Status(StatusView {
                    heading: "You sit this round out".to_owned(),
                    text: "No ballot of yours is counted. You can still vote until the round \
                           closes.",
                    is_final: true,
                    can_change: true,
                    ..StatusView::default()
                })
            }
            (Route::Review, Some(Ok(draft))) => {
                ballot_page::review(session, voter, draft.as_ref())?
            }
            (Route::Home, checked) => {
                let mut errors = checked.and_then(Result::err).unwrap_or_default();
                self.phone.notice = self.phone.notice.take().or(errors.overall.take());
                if round.was_withdrawn(voter) {
                    self.phone.notice.get_or_insert_with(|| WITHDRAWN.to_owned());
                } else if round.is_rescaled(voter) {
                    self.phone.notice.get_or_insert_with(|| RESCALED.to_owned());
                }
                let start = StartingAmounts { filled, cast: self.cast_amounts(), errors };
                ballot_page::form(session, voter, start, request.is_public)
            }
            _ => return Ok(None),
        }))
    }

    /// Returns the amounts of the ballot that stands, if it is open or if this phone cast it.
    fn cast_amounts(&self) -> Option<Vec<Steps>> {
        let session = &self.snapshot.session;
        let round = self.round();
        let ballot = match session.disclose(round) {
            Ok(disclosed) => disclosed.ballot_of(self.voter),
            Err(_) => session.disclose_own(self.voter, *self.phone.casts.get(&self.voter.0)?),
        };
        Some(round.settings().terms.amounts_on(ballot?))
    }

    fn voted(&mut self, receipt: Option<Receipt>) -> PageBody<'a> {
        let session = &self.snapshot.session;
        if !self.snapshot.is_vote_saved(self.voter) {
            return status(
                "Not safe yet",
                "The laptop has your vote, but could not write it to disk. Tell the chair.",
            );
        }
        let superseded = match self.phone.last_cast(self.round(), self.voter) {
            Some(CastStatus::Replaced) => Some((
                "The ballot from this phone was replaced",
                "Another vote was recorded under this name since, and that one is saved. If you \
                 did not mean that, tell the chair.",
            )),
            Some(CastStatus::Undone) => Some((
                "The last ballot from this phone was taken back",
                "That was done at the laptop, and the vote from before it stands again. If you \
                 did not mean that, tell the chair.",
            )),
            Some(CastStatus::Stands) | None => None,
        };
        if let Some((heading, text)) = superseded {
            return PageBody::Status(StatusView {
                heading: heading.to_owned(),
                text,
                can_change: true,
                ..StatusView::default()
            });
        }
        if self.round().is_rescaled(self.voter) {
            self.phone.notice.get_or_insert_with(|| RESCALED.to_owned());
        }
        let heading = if self.voter == self.phone.joined.voter {
            "Your vote is saved".to_owned()
        } else {
            format!("The vote of {} is saved", session.settings().roster.name(self.voter))
        };
        PageBody::Status(StatusView {
            heading,
            text: "The result appears here when the chair closes the round.",
            is_final: true,
            can_change: session.settings().privacy != Privacy::Secret,
            receipt_warning: self.round().gives_receipts().then_some(RECEIPT_PROVES_VOTE),
            receipt: receipt.map(|it| it.to_string()),
            ballot: self
                .cast_amounts()
                .map(|it| ballot_page::summary(session, self.voter, &it, &[])),
        })
    }

    fn closed(&self) -> PageBody<'a> {
        match self.snapshot.saved_closing().and_then(|it| self.snapshot.on_disk.disclose(it).ok()) {
            Some(disclosed) => result(
                disclosed,
                self.voter,
                self.voters().map(|it| self.fate_of(it, disclosed)).collect(),
            ),
            None => status(
                "There is no decision yet",
                "Voting has ended, but the laptop could not write the closing to disk. The chair \
                 has been told.",
            ),
        }
    }

    /// Says what became of one of this phone's votes in the closed round.
    fn fate_of(&self, voter: VoterId, disclosed: RoundAccess<'_>) -> OwnVoteNote {
        let round = self.round();
        let name = round.settings().roster.name(voter);
        let whose = match (voter == self.phone.joined.voter, voter == self.voter) {
            (true, true) => "Your vote".to_owned(),
            (true, false) => format!("Your own vote, as {name},"),
            (false, _) => format!("The vote of {name}"),
        };
        let has_unnamed_spoilt = disclosed.spoilt().iter().any(|(voter, _)| voter.is_none());
        let last_cast = self.phone.last_cast(round, voter);
        let was_filled = self.phone.reviewed.contains_key(&voter);
        let (fate, is_warning) = match (round.attendance(voter), was_filled) {
            (VoterStatus::Spoilt, _) => {
                ("was cast, but could not be counted when the box was opened.", true)
            }
            (VoterStatus::Voted, _) if has_unnamed_spoilt => (
                "was cast. Not every vote in the box could be counted, and this may be one that \
                 was not.",
                true,
            ),
            (VoterStatus::Voted | VoterStatus::Abstained, _)
                if last_cast == Some(CastStatus::Replaced) =>
            {
                ("was counted, but not as this phone cast it: a later one replaced that.", true)
            }
            (VoterStatus::Voted | VoterStatus::Abstained, _)
                if last_cast == Some(CastStatus::Undone) =>
            {
                (
                    "was counted as it stood before this phone's last ballot, which was taken back.",
                    true,
                )
            }
            (VoterStatus::Voted, true) if round.is_rescaled(voter) => (
                "was counted, with its amounts scaled to fit a change of budget or projects. The \
                 changes that you began were not cast.",
                true,
            ),
            (VoterStatus::Voted, false) if round.is_rescaled(voter) => (
                "was counted, with its amounts scaled to fit a change of budget or projects that \
                 came after it.",
                true,
            ),
            (VoterStatus::Voted | VoterStatus::Abstained, true) => {
                ("was counted as last cast. The changes that you began were not cast.", true)
            }
            (VoterStatus::Voted, false) => ("was counted.", false),
            (VoterStatus::Abstained, false) => ("was counted as an abstention.", false),
            (_, true) => ("was not cast: the round closed before you pressed Cast.", true),
            (VoterStatus::SittingOut, false) => {
                ("was not cast, as the minutes have it sitting out.", false)
            }
            (VoterStatus::Waiting | VoterStatus::Absent, false) => {
                ("was not cast in this round.", true)
            }
        };
        OwnVoteNote { text: format!("{whose} {fate}"), is_warning }
    }
}

fn status(heading: impl Into<String>, text: &'static str) -> PageBody<'static> {
    PageBody::Status(StatusView { heading: heading.into(), text, ..StatusView::default() })
}

fn turnout(round: &Round) -> String {
    let numbers = round.settings().numbers();
    let turnout = round.turnout();
    format!(
        "{} of {} have voted",
        numbers.number(turnout.took_part),
        numbers.number(turnout.voters)
    )
}
