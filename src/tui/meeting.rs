//! The open meeting as the screens share it: the session, whose turn it is, and uncast drafts.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::Arc;

use super::cursor::{Cursor, neighbour};
use super::effects::Effect;
use super::keymap::Action;
use super::screen::Next;
use super::shell::Shell;
use crate::count::{Ballot, Mechanism};
use crate::session::{
    Change, Disclosure, Draft, Poll, Refusal, Round, Session, Settings, VoterId, Withheld,
};

/// Where an action in a meeting leads, or why it is refused.
pub type Step = Result<Next<Meeting>, Refusal>;

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Storage {
    Saved(PathBuf),
    /// Saved, in a file that goes away with the app.
    Scratch,
    Saving,
    Failed(String),
    /// Another copy of the app has the file.
    ReadOnly,
    /// Opened for a replay only.
    Watching,
}

#[derive(Debug)]
pub struct Meeting {
    pub session: Session,
    pub storage: Storage,
    /// The file last saved to.
    pub path: Option<PathBuf>,
    /// The mechanism on view, once somebody has chosen one.
    pub viewing: Option<Mechanism>,
    pub voter: VoterId,
    pub project: Cursor,
    /// Under seal: whether the current voter has started their ballot.
    pub in_booth: bool,
    drafts: BTreeMap<VoterId, Draft>,
    /// The session before a closing that lifts a seal, until that closing is saved.
    pub before_closing: Option<Session>,
}

impl Meeting {
    pub fn new(session: Session, storage: Storage) -> Self {
        let voter = session.round().next_waiting(VoterId(0)).unwrap_or_default();
        let path = if let Storage::Saved(path) = &storage { Some(path.clone()) } else { None };
        Self {
            session,
            storage,
            path,
            viewing: None,
            voter,
            project: Cursor::default(),
            in_booth: false,
            drafts: BTreeMap::new(),
            before_closing: None,
        }
    }

    pub fn round(&self) -> &Round {
        self.session.round()
    }

    pub fn settings(&self) -> &Settings {
        self.session.settings()
    }

    pub fn voter_name(&self) -> &str {
        self.settings().roster.name(self.voter)
    }

    pub fn disclose(&self) -> Result<Disclosure<'_>, Withheld> {
        self.session.disclose(self.round())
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
        self.drafts.get(&voter).cloned().unwrap_or_else(|| self.as_cast(voter))
    }

    /// The current voter's draft, begun if need be, and the chosen project.
    pub fn edit(&mut self) -> (&mut Draft, &mut Cursor) {
        let start = self.as_cast(self.voter);
        (self.drafts.entry(self.voter).or_insert(start), &mut self.project)
    }

    /// Puts `draft` on the current voter's sliders, or with `None` their ballot as it is cast.
    pub fn set_draft(&mut self, draft: Option<Draft>) {
        match draft {
            Some(draft) => _ = self.drafts.insert(self.voter, draft),
            None => _ = self.drafts.remove(&self.voter),
        }
    }

    /// Whether the voter's sliders say something that has not been cast.
    pub fn has_draft(&self, voter: VoterId) -> bool {
        self.drafts
            .get(&voter)
            .is_some_and(|draft| draft.amounts() != self.as_cast(voter).amounts())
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
            .in_proportion()
            .ok()?
            .ballot()
    }

    /// The ballots on view, with the current voter's draft in place of their ballot.
    pub fn poll(&self) -> Result<Poll, Withheld> {
        let round = self.disclose()?;
        Ok(self
            .previewed()
            .map_or_else(|| round.poll(), |draft| round.poll_with(self.voter, Some(&draft))))
    }

    pub fn require_writable(&self) -> Result<(), Refusal> {
        match self.storage {
            Storage::ReadOnly | Storage::Watching => Err(Refusal(
                "another copy of Ladder has this meeting open, so this one is read-only".to_owned(),
            )),
            Storage::Saved(_) | Storage::Scratch | Storage::Saving | Storage::Failed(_) => Ok(()),
        }
    }

    /// Whether the changes would be accepted, without making them.
    pub fn rehearse(&self, changes: &[Change], shell: &Shell) -> Result<Session, Refusal> {
        self.require_writable()?;
        let mut trial = self.session.clone();
        changes.iter().try_for_each(|change| trial.record(change.clone(), shell.now))?;
        Ok(trial)
    }

    /// Makes all the changes or none, and asks for a save.
    pub fn record(&mut self, changes: &[Change], shell: &mut Shell) -> Result<(), Refusal> {
        self.require_writable()?;
        // Sliders that match their ballot must go on matching it, however the terms change.
        if changes.iter().any(|change| {
            matches!(
                change,
                Change::RemoveProject(_) | Change::EditProject(..) | Change::SetBudget(_)
            )
        }) {
            let idle: Vec<VoterId> =
                self.drafts.keys().copied().filter(|&voter| !self.has_draft(voter)).collect();
            self.drafts.retain(|voter, _| !idle.contains(voter));
        }
        match changes {
            [] => return Ok(()),
            [change] => self.session.record(change.clone(), shell.now)?,
            changes => self.session = self.rehearse(changes, shell)?,
        }
        for change in changes {
            self.follow(change);
        }
        self.save(shell);
        Ok(())
    }

    pub fn close_round(&mut self, shell: &mut Shell) -> Result<(), Refusal> {
        self.require_writable()?;
        let sealed = self.round().is_under_seal().then(|| self.session.clone());
        self.session.close(shell.now)?;
        self.before_closing = sealed;
        self.drafts.clear();
        self.save(shell);
        Ok(())
    }

    fn save(&mut self, shell: &mut Shell) {
        if !matches!(self.storage, Storage::Failed(_)) {
            self.storage = Storage::Saving;
        }
        shell.effects.push(Effect::Save);
    }

    fn as_cast(&self, voter: VoterId) -> Draft {
        Draft::new(
            &self.settings().terms,
            self.disclose().ok().and_then(|round| round.ballot_of(voter)),
        )
    }

    /// Keeps drafts and choices pointing at the same people and projects after a change.
    fn follow(&mut self, change: &Change) {
        let terms = Arc::clone(&self.settings().terms);
        match change {
            Change::Cast(voter, _) | Change::Abstain(voter) => _ = self.drafts.remove(voter),
            Change::AddVoter(_) => self.turn_to(VoterId(self.settings().roster.len() - 1)),
            Change::RemoveVoter(removed) => {
                let moved_up = |voter: VoterId| VoterId(voter.0 - usize::from(voter > *removed));
                self.drafts.remove(removed);
                self.drafts = std::mem::take(&mut self.drafts)
                    .into_iter()
                    .map(|(voter, draft)| (moved_up(voter), draft))
                    .collect();
                self.voter = moved_up(self.voter).min(VoterId(self.settings().roster.len() - 1));
            }
            Change::RemoveProject(removed) => {
                self.drafts.values_mut().for_each(|draft| draft.refit(&terms, Some(*removed)))
            }
            Change::AddProject(_) | Change::EditProject(..) | Change::SetBudget(_) => {
                self.drafts.values_mut().for_each(|draft| draft.refit(&terms, None))
            }
            Change::SetMechanism(_) => self.viewing = None,
            Change::SetPrivacy(_) => self.drafts.clear(),
            Change::NewRound { .. } => {
                self.viewing = None;
                self.turn_to(self.round().next_waiting(VoterId(0)).unwrap_or_default());
            }
            _ => {}
        }
        self.project.selected = self.project.selected.min(terms.projects.len() - 1);
    }
}
