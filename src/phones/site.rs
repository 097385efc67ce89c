//! This module finds out which phone is asking, and answers it. A post leads to a redirect, so that
//! a reload sends nothing twice and a phone's history holds no ballot.

use std::net::IpAddr;
use std::sync::mpsc::Sender;
use std::sync::{Arc, Mutex};

use super::ballot::{BallotErrors, BallotForm};
use super::form::PostedForm;
use super::limits::{BALLOT_COST, REQUEST_COST};
use super::page::{self, Page, PageBody};
use super::registry::{Phone, PhoneId, PhoneRegistry};
use super::token::Token;
use crate::service::{RemoteVote, SharedService, Snapshot, locked};
use crate::session::{Attendance, Draft, Privacy, Round};

/// A `PhoneSite` holds the state that all requests share.
pub struct PhoneSite {
    /// Every address begins with this secret.
    pub secret: Token,
    pub service: SharedService,
    pub registry: Arc<Mutex<PhoneRegistry>>,
    pub vote_queue: Sender<(PhoneId, RemoteVote)>,
    /// The site calls this when the laptop's screen has something new to show.
    pub wake: Arc<dyn Fn() + Send + Sync>,
}

/// A route is the part of an address that follows the secret.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Route {
    Home,
    Review,
    Cast,
    Done,
    /// The page's script polls this route to learn of changes.
    News,
}

/// This is a request that has passed the checks in `http`.
pub struct PageRequest<'a> {
    pub route: Route,
    pub from: IpAddr,
    /// The key comes from the phone's cookie, and identifies a phone that has joined.
    pub key: Option<&'a str>,
    pub form: Option<PostedForm>,
    pub nonce: &'a str,
}

/// A reply is an answer that `http` has yet to turn into a response.
pub enum SiteReply {
    Html(String),
    Text(String),
    Redirect(Route),
    /// The phone is sent to the joining link, with a new key in its cookie.
    Joined(Token),
    /// The phone is sent to [`Route::Done`] once the service has handled its ballot.
    AwaitSave(PhoneId),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum RequestError {
    NotFound,
    /// The request names another host, or comes from another site.
    Foreign,
    Malformed,
    TooLarge,
    TooFast,
    TooManyClaims,
    /// The laptop could not get random bytes, render the page or queue the vote.
    Unavailable,
}

impl Route {
    pub const ALL: [Self; 5] = [Self::Home, Self::Review, Self::Cast, Self::Done, Self::News];

    pub fn ending(self) -> &'static str {
        match self {
            Self::Home => "",
            Self::Review => "/review",
            Self::Cast => "/cast",
            Self::Done => "/done",
            Self::News => "/news",
        }
    }
}

impl PhoneSite {
    pub fn path(&self, route: Route) -> String {
        format!("/{}{}", self.secret.text(), route.ending())
    }

    pub fn is_casting(&self, id: PhoneId) -> bool {
        locked(&self.registry).phone(id).is_some_and(|phone| phone.is_casting)
    }

    pub fn answer(&self, request: &PageRequest<'_>) -> Result<SiteReply, RequestError> {
        let mut registry = locked(&self.registry);
        // The snapshot is taken after the lock, so that it holds any ballot that the vote queue has
        // marked as done.
        let snapshot = self.service.snapshot();
        let round = snapshot.session.round();
        if !std::mem::replace(&mut registry.is_reached, true) {
            (self.wake)();
        }
        let phone =
            request.key.and_then(|key| registry.by_key(key)).and_then(|id| registry.phone(id));
        let Some(phone) = phone.filter(|it| round.settings().roster.has(it.joined.voter)) else {
            return self.answer_unjoined(request, round, &mut registry);
        };
        if !phone.rate_limiter.spend(if request.route == Route::Cast {
            BALLOT_COST
        } else {
            REQUEST_COST
        }) {
            return Err(RequestError::TooFast);
        }
        let id = phone.joined.id;
        let voter = phone.joined.voter;
        let is_over = round.is_closed() || round.check_may_vote(voter).is_err();
        phone.filled.take_if(|filled| is_over || filled.round != round.number());
        let version = version(&snapshot, phone);
        let view = match (request.route, &request.form) {
            (Route::News, _) if phone.joined.is_admitted => {
                return Ok(SiteReply::Text(format!("{version}\n{}", page::turnout(round))));
            }
            (Route::News, _) => return Ok(SiteReply::Text(version)),
            (Route::Home, None) if !phone.joined.is_admitted => PageBody::Waiting {
                name: round.settings().roster.name(voter),
                code: phone.joined.code,
            },
            (Route::Home, Some(_)) if !phone.joined.is_admitted => {
                registry.revoke(|it| it.id == id);
                (self.wake)();
                return self.answer_unjoined(request, round, &mut registry);
            }
            _ if !phone.joined.is_admitted => return Ok(SiteReply::Redirect(Route::Home)),
            (_, Some(_)) if phone.is_casting => return Ok(SiteReply::AwaitSave(id)),
            (route, Some(form)) => return self.handle_post(route, form, phone, round, is_over),
            (route, None) => match view(route, phone, &snapshot) {
                Some(view) => view,
                None => return Ok(SiteReply::Redirect(Route::Home)),
            },
        };
        let mut page =
            Page { version, notice: phone.notice.take(), ..self.page(request, round, view) };
        if phone.joined.is_admitted {
            page.voter = round.settings().roster.name(voter);
            page.turnout = page::turnout(round);
            page.round = format!("Round {}", round.number());
        }
        // The laptop's screen also locks the registry, so it is released before rendering.
        drop(registry);
        page.html().map(SiteReply::Html).map_err(|_| RequestError::Unavailable)
    }

    /// Answers a phone that has no valid key, and lets it ask to join.
    fn answer_unjoined(
        &self,
        request: &PageRequest<'_>,
        round: &Round,
        registry: &mut PhoneRegistry,
    ) -> Result<SiteReply, RequestError> {
        if !registry.allows_unjoined(request.from) {
            return Err(RequestError::TooFast);
        }
        let join = |notice: Option<&str>| {
            let page = Page {
                notice: notice.map(str::to_owned),
                ..self.page(request, round, page::join(round))
            };
            page.html().map(SiteReply::Html).map_err(|_| RequestError::Unavailable)
        };
        let name = match (request.route, request.form.as_ref().map(|form| form.one("voter"))) {
            (Route::News, _) => return Ok(SiteReply::Text(String::new())),
            (Route::Home, Some(Some(name))) => name,
            (Route::Home, None) => {
                return join(request.key.map(
                    |_| "This phone is not admitted. Any ballot that it just sent was not counted.",
                ));
            }
            _ => return Ok(SiteReply::Redirect(Route::Home)),
        };
        let Ok(voter) = round.settings().roster.find(name) else {
            return join(Some("That name is not among the voters."));
        };
        let key = Token::key().map_err(|_| RequestError::Unavailable)?;
        let random = getrandom::u32().map_err(|_| RequestError::Unavailable)?;
        if !registry.claim(voter, &key, random) {
            return Err(RequestError::TooManyClaims);
        }
        (self.wake)();
        Ok(SiteReply::Joined(key))
    }

    /// Handles a post from an admitted phone.
    fn handle_post(
        &self,
        route: Route,
        form: &PostedForm,
        phone: &mut Phone,
        round: &Round,
        is_over: bool,
    ) -> Result<SiteReply, RequestError> {
        let is_posted = |ticket: &Option<Token>| {
            ticket.as_ref().zip(form.one("ticket")).is_some_and(|(own, text)| own.is(text))
        };
        let voter = phone.joined.voter;
        Ok(SiteReply::Redirect(match route {
            Route::Cast if is_posted(&phone.used_ticket) => Route::Done,
            Route::Review | Route::Cast if is_over => {
                phone.notice = Some(
                    "That ballot was not counted: it came too late, or you had voted already."
                        .to_owned(),
                );
                Route::Home
            }
            Route::Review => {
                phone.filled = Some(BallotForm::read(form, round).ok_or(RequestError::Malformed)?);
                phone.ticket = Some(Token::key().map_err(|_| RequestError::Unavailable)?);
                Route::Review
            }
            Route::Cast if !is_posted(&phone.ticket) || phone.filled.is_none() => {
                phone.notice = Some(
                    "That review was out of date, so it was not counted. Check this ballot."
                        .to_owned(),
                );
                Route::Home
            }
            Route::Cast => {
                let Some(Ok(draft)) = phone.filled.as_ref().map(|it| it.draft(round, voter)) else {
                    return Ok(SiteReply::Redirect(Route::Home));
                };
                let vote = RemoteVote {
                    voter,
                    ballot: draft.as_ref().and_then(Draft::ballot),
                    stamp: round.stamp(voter),
                };
                self.vote_queue
                    .send((phone.joined.id, vote))
                    .map_err(|_| RequestError::Unavailable)?;
                phone.is_casting = true;
                phone.used_ticket = phone.ticket.take();
                return Ok(SiteReply::AwaitSave(phone.joined.id));
            }
            Route::Home | Route::Done | Route::News => Route::Home,
        }))
    }

    fn page<'a>(
        &self,
        request: &PageRequest<'a>,
        round: &'a Round,
        view: PageBody<'a>,
    ) -> Page<'a> {
        Page {
            title: &round.settings().title,
            home: self.path(Route::Home),
            nonce: request.nonce,
            version: String::new(),
            voter: "",
            round: String::new(),
            turnout: String::new(),
            notice: None,
            view,
        }
    }
}

/// Returns text that changes whenever this phone's page would, and reveals nothing of any ballot.
fn version(snapshot: &Snapshot, phone: &Phone) -> String {
    let round = snapshot.session.round();
    let voter = phone.joined.voter;
    if !phone.joined.is_admitted {
        return "waiting".to_owned();
    }
    let stamp = round.stamp(voter).short();
    let attendance = round.attendance(voter).name();
    format!(
        "{stamp} {attendance} {} {} {}",
        round.short_fingerprint(),
        snapshot.is_failing(),
        phone.is_casting
    )
}

/// Chooses the view for an admitted phone. `None` redirects to the joining link.
fn view(route: Route, phone: &mut Phone, snapshot: &Snapshot) -> Option<PageBody<'static>> {
    let session = &snapshot.session;
    let voter = phone.joined.voter;
    let round = session.round();
    let is_secret = session.settings().privacy == Privacy::Secret;
    let has_voted = matches!(round.attendance(voter), Attendance::Voted | Attendance::Abstained);
    let checked = phone.filled.as_ref().map(|filled| filled.draft(round, voter));
    let status = |heading, text, is_final| {
        Some(PageBody::Status { heading, text, is_final, can_change: is_final && !is_secret })
    };
    match (route, checked) {
        _ if phone.is_casting => {
            status("Your ballot is on its way", "The laptop is writing it down.", false)
        }
        _ if round.is_closed() => {
            Some(page::result(round, session.disclose(round).ok()?.tally().as_ref()))
        }
        (Route::Review, Some(Ok(draft))) => {
            let sits_out = session.settings().is_interested_in_secret(voter);
            Some(page::review(draft.as_ref(), sits_out, phone.ticket.as_ref()?.text()))
        }
        (Route::Home | Route::Done, None) if has_voted && (is_secret || route == Route::Done) => {
            if snapshot.is_failing() {
                status(
                    "Not safe yet",
                    "The laptop has your vote, but could not write it to disk. Tell the chair.",
                    false,
                )
            } else {
                status(
                    "Your vote is saved",
                    "The result appears here when the chair closes the round.",
                    true,
                )
            }
        }
        (Route::Done, None)
            if round.attendance(voter) == Attendance::SittingOut
                && round.check_may_vote(voter).is_ok() =>
        {
            Some(PageBody::Status {
                heading: "You sit this round out",
                text: "No ballot of yours is counted. You can still vote until the round closes.",
                is_final: true,
                can_change: true,
            })
        }
        (Route::Home, _) if session.settings().must_sit_out(voter) => status(
            "You sit this round out",
            "You have an interest, and in a secret round a ballot that is counted differently would name you.",
            false,
        ),
        (Route::Home, checked) => {
            let mut errors: BallotErrors = checked.and_then(Result::err).unwrap_or_default();
            phone.notice = phone.notice.take().or(errors.overall.take());
            Some(page::ballot(session, voter, phone.filled.as_ref(), errors))
        }
        _ => None,
    }
}
