//! The open meeting as the screens share it: the session, whose turn it is, and uncast drafts.

use std::collections::BTreeMap;
use std::net::IpAddr;
use std::sync::Arc;

use jiff::Timestamp;
use ratatui::prelude::*;

use crate::count::{Ballot, Mechanism};
use crate::phones::PhonesHandle;
use crate::service::{Completion, Request, ServiceError, Snapshot};
use crate::session::{
    AccessError, BallotSet, Change, Draft, Round, RoundAccess, RuleError, Session, Settings, Tally,
    VoterId,
};
use crate::store::Config;
use crate::tui::panels::Header;
use crate::tui::toolkit::{Action, Cursor, SharedState, UiContext, neighbour};

#[derive(Debug)]
pub struct MeetingState {
    pub config: Config,
    snapshot: Snapshot,
    /// The mechanism on view, once somebody has chosen one.
    pub viewing: Option<Mechanism>,
    pub voter: VoterId,
    pub project: Cursor,
    /// Under seal: whether the current voter has started their ballot.
    pub in_booth: bool,
    drafts: BTreeMap<VoterId, Draft>,
    /// `None` while phones are off.
    pub phones: Option<PhonesHandle>,
}

/// What a screen in a meeting can ask for.
#[derive(Debug)]
pub enum MeetingEffect {
    MeetingService(Request),
    /// Serves phones at this address, or with `None` no longer.
    Listen(Option<IpAddr>),
}

impl From<Request> for MeetingEffect {
    fn from(request: Request) -> Self {
        Self::MeetingService(request)
    }
}

impl SharedState for MeetingState {
    type Request = MeetingEffect;
    type Reply = Completion;
}

impl MeetingState {
    pub fn new(snapshot: Snapshot, config: Config) -> Self {
        let voter = first_in_turn(snapshot.session.round());
        let (project, drafts) = (Cursor::default(), BTreeMap::new());
        Self {
            config,
            snapshot,
            viewing: None,
            voter,
            project,
            in_booth: false,
            drafts,
            phones: None,
        }
    }

    pub fn snapshot(&self) -> &Snapshot {
        &self.snapshot
    }

    pub fn session(&self) -> &Session {
        &self.snapshot.session
    }

    pub fn round(&self) -> &Round {
        self.session().round()
    }

    pub fn settings(&self) -> &Settings {
        self.session().settings()
    }

    pub fn voter_name(&self) -> &str {
        self.settings().roster.name(self.voter)
    }

    pub fn disclose(&self) -> Result<RoundAccess<'_>, AccessError> {
        self.session().disclose(self.round())
    }

    /// The mechanism on view for `round`.
    pub fn mechanism(&self, round: &Round) -> Mechanism {
        self.viewing.unwrap_or(round.settings().mechanism)
    }

    /// Handles `m` and `M`, starting from `shown`. The binding mechanism stays as it is.
    pub fn switch_mechanism(&mut self, action: Action, shown: Mechanism) {
        let place = Mechanism::ALL.iter().position(|&mechanism| mechanism == shown).unwrap_or(0);
        let next = neighbour(place, Mechanism::ALL.len(), action == Action::NextMechanism);
        self.viewing = Some(Mechanism::ALL[next]);
    }

    pub fn turn_to(&mut self, voter: VoterId) {
        // Under seal the next person must find nothing of the last one, not even by undoing.
        if std::mem::take(&mut self.in_booth) {
            self.drafts.clear();
        }
        (self.voter, self.project) = (voter, Cursor::default());
    }

    /// The voter's sliders: their draft, else their ballot if the gate shows it, else zero.
    pub fn sliders(&self, voter: VoterId) -> Draft {
        self.drafts.get(&voter).cloned().unwrap_or_else(|| as_cast(self.session(), voter))
    }

    /// The current voter's draft, begun if need be, and the chosen project.
    pub fn edit(&mut self) -> (&mut Draft, &mut Cursor) {
        let (session, voter) = (&self.snapshot.session, self.voter);
        (self.drafts.entry(voter).or_insert_with(|| as_cast(session, voter)), &mut self.project)
    }

    /// Puts `draft` on the current voter's sliders, or with `None` their ballot as it is cast.
    pub fn set_draft(&mut self, draft: Option<Draft>) {
        match draft {
            Some(draft) => _ = self.drafts.insert(self.voter, draft),
            None => _ = self.drafts.remove(&self.voter),
        }
    }

    pub fn drop_draft_of(&mut self, voter: VoterId) {
        self.drafts.remove(&voter);
    }

    /// Whether the voter's sliders say something that has not been cast.
    pub fn has_draft(&self, voter: VoterId) -> bool {
        self.drafts
            .get(&voter)
            .is_some_and(|draft| draft.amounts() != as_cast(self.session(), voter).amounts())
    }

    pub fn drafting(&self) -> impl Iterator<Item = VoterId> {
        self.drafts.keys().copied().filter(|&voter| self.has_draft(voter))
    }

    pub fn drafters(&self) -> impl Iterator<Item = &str> {
        self.drafting().map(|voter| self.settings().roster.name(voter))
    }

    /// The current voter's draft as a ballot, if they have one.
    pub fn previewed(&self) -> Option<Ballot> {
        self.drafts
            .get(&self.voter)
            .filter(|_| self.has_draft(self.voter))?
            .completed()
            .ok()?
            .ballot()
    }

    /// The ballots on view, with the current voter's draft in place of their ballot.
    pub fn poll(&self) -> Result<BallotSet, AccessError> {
        let round = self.disclose()?;
        Ok(self
            .previewed()
            .map_or_else(|| round.poll(), |draft| round.poll_with(self.voter, &draft)))
    }

    /// Counted by the mechanism on view.
    pub fn tally(&self) -> Result<Tally, RuleError> {
        let poll = self.poll()?;
        poll.tally(self.mechanism(self.round())).ok_or_else(|| poll.lack())
    }

    /// The status line of a view that counts the current voter's draft.
    pub fn preview_hint(&self) -> Option<String> {
        let name = self.voter_name();
        self.previewed()
            .map(|_| format!("PREVIEW: this includes {name}'s draft, which is not cast."))
    }

    pub fn require_writable(&self) -> Result<(), ServiceError> {
        self.snapshot.require_writable()
    }

    /// The session as the changes would leave it, if the desk would accept them.
    pub fn rehearse(&self, changes: &[Change]) -> Result<Session, ServiceError> {
        self.require_writable()?;
        Ok(self.session().after(changes, Timestamp::UNIX_EPOCH)?)
    }

    /// How many phones are waiting to be let in, unless phones are off.
    pub fn joined_phones(&self) -> Option<usize> {
        Some(self.phones.as_ref()?.joined_phones().iter().filter(|it| !it.is_admitted).count())
    }

    /// Draws the header for `round`, and returns the area below it.
    pub fn view_header(
        &self,
        round: &Round,
        context: &UiContext,
        area: Rect,
        buf: &mut Buffer,
    ) -> Rect {
        let ([top, below], storage) = (Header::split(area), &self.snapshot.storage);
        Header {
            round,
            storage,
            viewing: self.viewing,
            joined_phones: self.joined_phones(),
            theme: &context.theme,
        }
        .render(top, buf);
        below
    }

    /// Takes in what the desk has done, whoever asked for it, and keeps drafts and choices valid.
    pub fn catch_up(&mut self, snapshot: Snapshot) {
        let earlier = std::mem::replace(&mut self.snapshot, snapshot).session;
        let session = Arc::clone(&self.snapshot.session);
        if Arc::ptr_eq(&earlier, &session) {
            return;
        }
        let (before, now) = (earlier.settings(), session.settings());
        let has_new_terms = !Arc::ptr_eq(&before.terms, &now.terms);
        let is_over = session.round().is_closed() || now.privacy != before.privacy;
        self.drafts.retain(|&voter, draft| {
            // Sliders that matched their ballot must go on matching it.
            let [old, new] = [&earlier, &session].map(|it| as_cast(it, voter).amounts());
            let is_stale = draft.amounts() == old && (has_new_terms || old != new);
            if has_new_terms {
                draft.refit(&now.terms);
            }
            *draft = draft.clone().barring(&now.barred(voter));
            now.roster.has(voter) && !is_stale && !is_over
        });
        let is_new_round = earlier.round().number() != session.round().number();
        if is_new_round || before.mechanism != now.mechanism {
            self.viewing = None;
        }
        if is_new_round {
            self.turn_to(first_in_turn(session.round()));
        } else if !now.roster.has(self.voter) {
            let nearest = now.roster.after(self.voter).chain(now.roster.before(self.voter)).next();
            self.turn_to(nearest.unwrap_or_default());
        }
        self.project.selected = self.project.selected.min(now.terms.projects.len() - 1);
    }
}

fn first_in_turn(round: &Round) -> VoterId {
    round.next_waiting(VoterId(0)).or(round.settings().roster.ids().next()).unwrap_or_default()
}

fn as_cast(session: &Session, voter: VoterId) -> Draft {
    let ballot = session.disclose(session.round()).ok().and_then(|round| round.ballot_of(voter));
    Draft::new(&session.settings().terms, ballot).barring(&session.settings().barred(voter))
}
