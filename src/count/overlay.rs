//! A profile with a draft in place of one ballot. It is copied once, and then follows the draft.

use std::sync::Arc;

use super::{Ballot, Profile, Weight};

#[derive(Debug, Default)]
pub(crate) struct Overlay(Option<Laid>);

#[derive(Debug)]
struct Laid {
    base: Arc<Profile>,
    covered: (Option<Ballot>, Weight),
    draft: Ballot,
    profile: Arc<Profile>,
}

impl Overlay {
    /// `base` with `draft` in place of `old`. The copy is spared only once the last one is dropped.
    pub fn on(
        &mut self,
        base: &Arc<Profile>,
        old: Option<&Ballot>,
        draft: &Ballot,
        weight: Weight,
    ) -> Arc<Profile> {
        let covered = (old.cloned(), weight);
        let profile = match self
            .0
            .take()
            .filter(|it| Arc::ptr_eq(&it.base, base) && it.covered == covered)
        {
            Some(laid) if laid.draft == *draft => laid.profile,
            Some(mut laid) => {
                Arc::make_mut(&mut laid.profile).replace(Some(&laid.draft), Some(draft), weight);
                laid.profile
            }
            None => Arc::new(base.replaced(old, Some(draft), weight)),
        };
        self.0 = Some(Laid {
            base: Arc::clone(base),
            covered,
            draft: draft.clone(),
            profile: Arc::clone(&profile),
        });
        profile
    }
}
