//! This module finds out which phone is asking, and hands its request on. A post leads to a
//! redirect, so that a reload sends nothing twice and a phone's history holds no ballot.

use std::sync::Arc;
use std::sync::mpsc::Sender;

use super::limits::{REQUEST_COST, SAVE_COST};
use super::page::Page;
use super::phone::PhoneId;
use super::registry::{PhoneRegistry, Requester};
use super::request::{PageRequest, RequestError, Route, SiteReply};
use super::save_queue::SaveJob;
use super::shared_registry::SharedRegistry;
use super::views::MemberView;
use super::{casting, joining};
use crate::service::Snapshot;
use crate::session::VoterId;

/// A `PhoneSite` holds the state that all requests share.
pub struct PhoneSite {
    pub registry: Arc<SharedRegistry>,
    pub save_queue: Sender<SaveJob>,
    /// The site calls this when the laptop's screen has something new to show.
    pub wake: Arc<dyn Fn() + Send + Sync>,
}

/// An answer whose page is not yet rendered.
enum Answer<'a> {
    Page(Box<Page<'a>>),
    Ready(SiteReply),
}

impl PhoneSite {
    pub fn awaits_save(&self, id: PhoneId) -> bool {
        self.registry.lock().phone(id).is_some_and(|phone| phone.awaits_save)
    }

    pub fn answer(&self, request: &PageRequest<'_>) -> Result<SiteReply, RequestError> {
        let mut registry = self.registry.lock();
        // The snapshot is taken after the lock, so that it holds any ballot that the queue has
        // marked as done.
        let snapshot = self.registry.service.snapshot();
        let answer = self.route(request, &snapshot, &mut registry)?;
        let meeting = registry.joining_secret.derive("storage");
        // The laptop's screen also locks the registry, so it is released before rendering.
        drop(registry);
        match answer {
            Answer::Ready(reply) => Ok(reply),
            Answer::Page(page) => {
                let page = Page { meeting: meeting.text().to_owned(), ..*page };
                page.html().map(SiteReply::Html).map_err(|_| RequestError::Unavailable)
            }
        }
    }

    fn route<'a>(
        &self,
        request: &PageRequest<'a>,
        snapshot: &'a Snapshot,
        registry: &mut PhoneRegistry,
    ) -> Result<Answer<'a>, RequestError> {
        let round = snapshot.session.round();
        let roster = &round.settings().roster;
        let link_owner = registry.links.owner(request.token).filter(|&voter| roster.has(voter));
        if link_owner.is_none() && (request.is_public || !registry.joining_secret.is(request.token))
        {
            registry.charge(Requester::Address(request.from), REQUEST_COST)?;
            return Err(RequestError::NotFound);
        }
        if !std::mem::replace(&mut registry.is_reached, true) {
            (self.wake)();
        }
        let phone = request.key.and_then(|key| registry.by_key(key)).filter(|phone| {
            let joined = phone.joined;
            roster.has(joined.voter) && link_owner == joined.came_by_link.then_some(joined.voter)
        });
        let phone = match phone {
            Some(phone) if phone.joined.is_admitted => phone,
            _ => return self.route_unadmitted(request, link_owner, snapshot, registry),
        };
        phone.rate_limiter.spend(if request.route == Route::Cast {
            SAVE_COST
        } else {
            REQUEST_COST
        })?;
        let own = phone.joined.voter;
        let voter = request.on_behalf_of.unwrap_or(own);
        if voter != own && round.settings().interests.holder_of(voter) != Some(own) {
            return Ok(Answer::Ready(casting::refuse_other_voter(request, phone)));
        }
        casting::drop_outdated(phone, round);
        if let Some(version) = request.reviewing.filter(|&it| it == round.vote_version(voter)) {
            phone.reviewed.insert(voter, version);
        }
        if let Some(form) = &request.form {
            let reply = casting::handle_post(request, form, phone, voter, round, &self.save_queue);
            if request.route == Route::Review {
                (self.wake)();
            }
            return reply.map(Answer::Ready);
        }
        let view = MemberView { snapshot, phone, voter };
        Ok(if request.route == Route::News {
            Answer::Ready(SiteReply::Text(view.news()))
        } else if let Some(page) = view.page(request)? {
            Answer::Page(Box::new(page))
        } else {
            Answer::Ready(SiteReply::redirect(request.path(Route::Home)))
        })
    }

    fn route_unadmitted<'a>(
        &self,
        request: &PageRequest<'a>,
        link_owner: Option<VoterId>,
        snapshot: &'a Snapshot,
        registry: &mut PhoneRegistry,
    ) -> Result<Answer<'a>, RequestError> {
        let round = snapshot.session.round();
        joining::charge(request, link_owner, registry)?;
        Ok(match (request.route, &request.form) {
            (Route::Home, None) => {
                Answer::Page(Box::new(joining::page(request, link_owner, snapshot, registry)?))
            }
            (Route::Home, Some(form)) => {
                let reply =
                    joining::join(request, form, link_owner, round, registry, &self.save_queue);
                (self.wake)();
                Answer::Ready(reply?)
            }
            _ => Answer::Ready(joining::refuse(request, snapshot, registry)),
        })
    }
}
