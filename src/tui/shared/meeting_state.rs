//! The screens of an open meeting share its snapshot, whose turn it is, and the uncast drafts.

use std::collections::BTreeMap;
use std::net::IpAddr;
use std::sync::Arc;

use jiff::Timestamp;
use ratatui::prelude::*;

use crate::count::{Ballot, Mechanism};
use crate::phones::PhonesHandle;
use crate::service::{Request, RequestOutcome, ServiceError, Snapshot};
use crate::session::{
    AccessError, BallotsWithTerms, Change, Draft, Motion, Round, RoundAccess, RuleError, Session,
    Settings, Tally, VoterId,
};
use crate::store::Config;
use crate::tui::panels::MeetingHeader;
use crate::tui::toolkit::{Action, Cursor, ScreenStackState, UiContext, neighbour};

/// The state that all the screens of an open meeting share.
#[derive(Debug)]
pub struct MeetingState {
    pub config: Config,
    snapshot: Snapshot,
    /// The mechanism on view, once somebody has chosen one.
    pub viewing: Option<Mechanism>,
    /// The voter whose turn it is.
    pub voter: VoterId,
    pub project: Cursor,
    /// Whether the current voter has started a sealed or secret ballot.
    pub in_booth: bool,
    /// The voter in the booth has chosen this word for their receipt.
    pub own_word: String,
    drafts: BTreeMap<VoterId, Draft>,
    /// This is `None` while phones are off.
    pub phones: Option<PhonesHandle>,
    /// The motion that the chair is drafting, which is not yet recorded.
    pub draft_motion: Option<Motion>,
}

/// What a screen in a meeting can ask for.
#[derive(Debug)]
pub enum MeetingEffect {
    Service(Request),
    /// Serves phones at this address, or turns them off for good if it is `None`.
    Listen(Option<IpAddr>),
}

impl From<Request> for MeetingEffect {
    fn from(request: Request) -> Self {
        Self::Service(request)
    }
}

impl ScreenStackState for MeetingState {
    type Request = MeetingEffect;
    type Reply = RequestOutcome;
}

impl MeetingState {
    pub fn new(snapshot: Snapshot, config: Config) -> Self {
        let voter = first_in_turn(snapshot.session.round());
        let mut state = Self {
            config,
            snapshot,
            viewing: None,
            voter,
            project: Cursor::default(),
            in_booth: false,
            own_word: String::new(),
            drafts: BTreeMap::new(),
            phones: None,
            draft_motion: None,
        };
        state.turn_to(voter);
        state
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

    /// Returns the motion that is being drafted, which starts as the one that was adopted.
    pub fn motion(&self) -> Motion {
        self.draft_motion.clone().unwrap_or_else(|| self.adopted_motion())
    }

    pub fn has_unadopted_amendments(&self) -> bool {
        self.draft_motion.as_ref().is_some_and(|draft| *draft != self.adopted_motion())
    }

    fn adopted_motion(&self) -> Motion {
        self.round().adoption().map(|adoption| adoption.motion.clone()).unwrap_or_default()
    }

    pub fn voter_name(&self) -> &str {
        self.settings().roster.name(self.voter)
    }

    pub fn disclose(&self) -> Result<RoundAccess<'_>, AccessError> {
        self.session().disclose(self.round())
    }

    /// Returns the mechanism on view for `round`.
    pub fn mechanism(&self, round: &Round) -> Mechanism {
        self.viewing.unwrap_or(round.settings().mechanism)
    }

    /// Handles `m` and `M`, starting from `shown`. The binding mechanism stays as it is.
    pub fn switch_mechanism(&mut self, action: Action, shown: Mechanism) {
        let place = Mechanism::ALL.iter().position(|&mechanism| mechanism == shown).unwrap_or(0);
        let next = neighbour(place, Mechanism::ALL.len(), action == Action::NextMechanism);
        self.viewing = Some(Mechanism::ALL[next]);
    }

    /// Makes it this voter's turn.
    pub fn turn_to(&mut self, voter: VoterId) {
        // Under seal the next person must find nothing of the last one, not even by undoing.
        if std::mem::take(&mut self.in_booth) {
            self.drafts.clear();
            self.own_word.clear();
        }
        self.voter = voter;
        self.project = Cursor::default();
        self.project.order = self.project_order();
        self.project.selected = self.project.item_in(0);
    }

    pub fn turn_to_first(&mut self) {
        self.turn_to(first_in_turn(self.round()));
    }

    /// Returns the current voter's own order of projects, while they can vote in it.
    fn project_order(&self) -> Option<Arc<[usize]>> {
        let has_own = self.settings().is_shuffled && !self.round().is_closed();
        has_own.then(|| self.session().order_for(self.voter).into())
    }

    /// Returns the voter's draft, or else their cast ballot if it may be seen, or else a blank one.
    pub fn sliders(&self, voter: VoterId) -> Draft {
        self.drafts.get(&voter).cloned().unwrap_or_else(|| as_cast(self.session(), voter))
    }

    /// Returns the current voter's draft, starting one if needed, and the project cursor.
    pub fn edit(&mut self) -> (&mut Draft, &mut Cursor) {
        let session = &self.snapshot.session;
        let voter = self.voter;
        (self.drafts.entry(voter).or_insert_with(|| as_cast(session, voter)), &mut self.project)
    }

    /// Replaces the current voter's draft. `None` returns the sliders to the ballot as it was cast.
    pub fn set_draft(&mut self, draft: Option<Draft>) {
        match draft {
            Some(draft) => _ = self.drafts.insert(self.voter, draft),
            None => _ = self.drafts.remove(&self.voter),
        }
    }

    pub fn drop_draft_of(&mut self, voter: VoterId) {
        self.drafts.remove(&voter);
    }

    /// Returns whether the voter's sliders differ from what they have cast.
    pub fn has_draft(&self, voter: VoterId) -> bool {
        self.drafts
            .get(&voter)
            .is_some_and(|draft| draft.amounts() != as_cast(self.session(), voter).amounts())
    }

    /// Returns the voters who have an uncast draft.
    pub fn drafting(&self) -> impl Iterator<Item = VoterId> {
        self.drafts.keys().copied().filter(|&voter| self.has_draft(voter))
    }

    /// Returns the names of the voters who have an uncast draft.
    pub fn drafters(&self) -> impl Iterator<Item = &str> {
        self.drafting().map(|voter| self.settings().roster.name(voter))
    }

    /// Returns the names of the voters whose ballots reached the review on a phone, and are not cast.
    pub fn reviewers(&self) -> impl Iterator<Item = &str> {
        let voters = self.phones.iter().flat_map(|phones| phones.at_review(self.round()));
        voters.map(|voter| self.settings().roster.name(voter))
    }

    /// Returns the current voter's draft, completed to add up, as a ballot. There is none if they
    /// have no draft or it cannot be completed.
    pub fn previewed(&self) -> Option<Ballot> {
        self.drafts
            .get(&self.voter)
            .filter(|_| self.has_draft(self.voter))?
            .completed()
            .ok()?
            .ballot()
    }

    /// Returns the visible ballots, with the current voter's draft in place of their ballot.
    pub fn ballot_set(&self) -> Result<BallotsWithTerms, AccessError> {
        let round = self.disclose()?;
        Ok(self
            .previewed()
            .map_or_else(|| round.ballot_set(), |draft| round.ballot_set_with(self.voter, &draft)))
    }

    /// Counts the visible ballots and the current draft by the mechanism on view.
    pub fn tally(&self) -> Result<Tally, RuleError> {
        let ballot_set = self.ballot_set()?;
        ballot_set.tally(self.mechanism(self.round())).ok_or_else(|| ballot_set.no_result_error())
    }

    /// Returns the status line for a view that counts the current voter's draft.
    pub fn preview_hint(&self) -> Option<String> {
        let name = self.voter_name();
        self.previewed()
            .map(|_| format!("PREVIEW: this includes {name}'s draft, which is not cast."))
    }

    pub fn require_writable(&self) -> Result<(), ServiceError> {
        self.snapshot.require_writable()
    }

    /// Returns the session as the changes would leave it, or the error that the service would give.
    pub fn session_after(&self, changes: &[Change]) -> Result<Session, ServiceError> {
        self.require_writable()?;
        Ok(self.session().after(changes, Timestamp::UNIX_EPOCH)?)
    }

    /// Returns how many phones are waiting to be admitted, or `None` if phones are off.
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
        let [top, below] = MeetingHeader::split(area);
        let storage = &self.snapshot.storage;
        MeetingHeader {
            round,
            storage,
            viewing: self.viewing,
            joined_phones: self.joined_phones(),
            theme: &context.theme,
        }
        .render(top, buf);
        below
    }

    /// Adopts the service's latest snapshot, and keeps the drafts and the selections valid.
    pub fn catch_up(&mut self, snapshot: Snapshot) {
        let earlier = std::mem::replace(&mut self.snapshot, snapshot).session;
        let session = Arc::clone(&self.snapshot.session);
        if Arc::ptr_eq(&earlier, &session) {
            return;
        }
        let before = earlier.settings();
        let now = session.settings();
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
        if !session.round().is_closed() {
            self.draft_motion = None;
        }
        let is_new_round = earlier.round().number() != session.round().number();
        if is_new_round || before.mechanism != now.mechanism {
            self.viewing = None;
        }
        if is_new_round {
            self.turn_to_first();
        } else if self.project.order.is_some() != self.project_order().is_some() {
            self.turn_to(self.voter);
        } else if !now.roster.has(self.voter) {
            let nearest = now.roster.after(self.voter).chain(now.roster.before(self.voter)).next();
            self.turn_to(nearest.unwrap_or_default());
        }
        self.project.order = self.project_order();
        self.project.selected = self.project.selected.min(now.terms.projects.len() - 1);
    }
}

fn first_in_turn(round: &Round) -> VoterId {
    round.next_waiting(VoterId(0)).or(round.settings().roster.ids().next()).unwrap_or_default()
}

/// Returns a draft of the voter's cast ballot, which is blank if there is none or it is hidden.
fn as_cast(session: &Session, voter: VoterId) -> Draft {
    let ballot = session.disclose(session.round()).ok().and_then(|round| round.ballot_of(voter));
    Draft::new(&session.settings().terms, ballot).barring(&session.settings().barred(voter))
}
