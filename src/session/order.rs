//! Gives each member their own order of projects, since a place near the top sways votes.

use sha2::{Digest, Sha256};

use super::{Session, VoterId};

impl Session {
    /// Returns the projects' places in the order in which `voter` sees them.
    pub fn order_for(&self, voter: VoterId) -> Vec<usize> {
        self.order(&format!("voter {}", voter.0))
    }

    /// Returns an order for a secret paper ballot. It is no member's own, which would name them.
    pub fn order_for_secret_paper(&self, paper: usize) -> Vec<usize> {
        self.order(&format!("paper {paper}"))
    }

    /// Sorts the projects by a hash, so that adding or removing one leaves the others in their
    /// order.
    fn order(&self, owner: &str) -> Vec<usize> {
        let terms = &self.settings().terms;
        let mut places: Vec<usize> = (0..terms.projects.len()).collect();
        if self.settings().is_shuffled {
            let seed =
                format!("{}\t{}\t{owner}", self.opening.title, self.started.unwrap_or_default());
            places.sort_by_cached_key(|&place| {
                let hash: [u8; 32] =
                    Sha256::digest(format!("{seed}\t{}", terms.ids()[place].0)).into();
                (terms.projects[place].is_reserve, hash)
            });
        }
        places
    }
}
