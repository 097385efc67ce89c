//! Who is asking for what, and the answer. Each post leads on to a plain address, so that a reload
//! sends nothing twice and a phone's history holds no ballot.

use std::net::IpAddr;
use std::sync::mpsc::Sender;
use std::sync::{Arc, Mutex};

use super::ballot::{BallotErrors, BallotForm};
use super::form::Submission;
use super::limits::BALLOT_COST;
use super::page::{self, Page, View};
use super::registry::{Phone, PhoneId, PhoneRegistry};
use super::token::Token;
use crate::service::{RemoteVote, SharedService, Snapshot, locked};
use crate::session::{Attendance, Draft, Privacy, Round};

pub struct Site {
    pub secret: Token,
    pub service: SharedService,
    pub registry: Arc<Mutex<PhoneRegistry>>,
    pub vote_queue: Sender<(PhoneId, RemoteVote)>,
    /// Tells the laptop's screen that there is something new.
    pub wake: Arc<dyn Fn() + Send + Sync>,
}

/// What follows the secret in an address.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Route {
    Home,
    Review,
    Cast,
    Done,
    /// For the script that follows the meeting.
    News,
}

pub struct PageRequest<'a> {
    pub route: Route,
    pub from: IpAddr,
    pub key: Option<&'a str>,
    pub form: Option<Submission>,
    pub nonce: &'a str,
}

pub enum Reply {
    Html(String),
    Text(String),
    GoTo(Route),
    /// To the joining link, with a new key.
    Welcome(Token),
    /// To [`Route::Done`], once the desk has answered this phone.
    AwaitDesk(PhoneId),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum RequestError {
    Unknown,
    Foreign,
    Malformed,
    TooLarge,
    TooFast,
    TooManyClaims,
    NoLuck,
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

impl Site {
    pub fn path(&self, route: Route) -> String {
        format!("/{}{}", self.secret.text(), route.ending())
    }

    pub fn is_casting(&self, id: PhoneId) -> bool {
        locked(&self.registry).phone(id).is_some_and(|phone| phone.is_casting)
    }

    pub fn answer(&self, visit: &PageRequest<'_>) -> Result<Reply, RequestError> {
        let mut registry = locked(&self.registry);
        // Taken second, so that it holds any ballot that the teller has marked as done.
        let snapshot = self.service.snapshot();
        let round = snapshot.session.round();
        if !std::mem::replace(&mut registry.is_reached, true) {
            (self.wake)();
        }
        let phone =
            visit.key.and_then(|key| registry.by_key(key)).and_then(|id| registry.phone(id));
        let Some(phone) = phone.filter(|it| round.settings().roster.has(it.caller.voter)) else {
            return self.answer_stranger(visit, round, &mut registry);
        };
        if !phone.allowance.spend(if visit.route == Route::Cast { BALLOT_COST } else { 1.0 }) {
            return Err(RequestError::TooFast);
        }
        let (id, voter) = (phone.caller.id, phone.caller.voter);
        let is_over = round.is_closed() || round.check_may_vote(voter).is_err();
        phone.filled.take_if(|filled| is_over || filled.round != round.number());
        let version = version(&snapshot, phone);
        let view = match (visit.route, &visit.form) {
            (Route::News, _) if phone.caller.is_admitted => {
                return Ok(Reply::Text(format!("{version}\n{}", page::turnout(round))));
            }
            (Route::News, _) => return Ok(Reply::Text(version)),
            (Route::Home, None) if !phone.caller.is_admitted => {
                View::Waiting { name: round.settings().roster.name(voter), code: phone.caller.code }
            }
            (Route::Home, Some(_)) if !phone.caller.is_admitted => {
                registry.shut_out(|it| it.id == id);
                (self.wake)();
                return self.answer_stranger(visit, round, &mut registry);
            }
            _ if !phone.caller.is_admitted => return Ok(Reply::GoTo(Route::Home)),
            (_, Some(_)) if phone.is_casting => return Ok(Reply::AwaitDesk(id)),
            (route, Some(form)) => return self.take(route, form, phone, round, is_over),
            (route, None) => match view(route, phone, &snapshot) {
                Some(view) => view,
                None => return Ok(Reply::GoTo(Route::Home)),
            },
        };
        let mut page =
            Page { version, notice: phone.notice.take(), ..self.page(visit, round, view) };
        if phone.caller.is_admitted {
            (page.voter, page.turnout) =
                (round.settings().roster.name(voter), page::turnout(round));
            page.round = format!("Round {}", round.number());
        }
        // The laptop's screen needs the reception too.
        drop(registry);
        page.html().map(Reply::Html).map_err(|_| RequestError::NoLuck)
    }

    fn answer_stranger(
        &self,
        visit: &PageRequest<'_>,
        round: &Round,
        registry: &mut PhoneRegistry,
    ) -> Result<Reply, RequestError> {
        if !registry.allows_stranger(visit.from) {
            return Err(RequestError::TooFast);
        }
        let join = |notice: Option<&str>| {
            let page = Page {
                notice: notice.map(str::to_owned),
                ..self.page(visit, round, page::join(round))
            };
            page.html().map(Reply::Html).map_err(|_| RequestError::NoLuck)
        };
        let name = match (visit.route, visit.form.as_ref().map(|form| form.one("voter"))) {
            (Route::News, _) => return Ok(Reply::Text(String::new())),
            (Route::Home, Some(Some(name))) => name,
            (Route::Home, None) => {
                return join(visit.key.map(
                    |_| "This phone is not admitted. Any ballot that it just sent was not counted.",
                ));
            }
            _ => return Ok(Reply::GoTo(Route::Home)),
        };
        let Ok(voter) = round.settings().roster.find(name) else {
            return join(Some("That name is not among the voters."));
        };
        let (key, luck) =
            Token::key().ok().zip(getrandom::u32().ok()).ok_or(RequestError::NoLuck)?;
        if !registry.claim(voter, &key, luck) {
            return Err(RequestError::TooManyClaims);
        }
        (self.wake)();
        Ok(Reply::Welcome(key))
    }

    /// A post from an admitted phone.
    fn take(
        &self,
        route: Route,
        form: &Submission,
        phone: &mut Phone,
        round: &Round,
        is_over: bool,
    ) -> Result<Reply, RequestError> {
        let names = |ticket: &Option<Token>| {
            ticket.as_ref().zip(form.one("ticket")).is_some_and(|(own, text)| own.is(text))
        };
        let voter = phone.caller.voter;
        Ok(Reply::GoTo(match route {
            Route::Cast if names(&phone.spent) => Route::Done,
            Route::Review | Route::Cast if is_over => {
                phone.notice = Some(
                    "That ballot was not counted: it came too late, or you had voted already."
                        .to_owned(),
                );
                Route::Home
            }
            Route::Review => {
                phone.filled = Some(BallotForm::read(form, round).ok_or(RequestError::Malformed)?);
                phone.ticket = Some(Token::key().map_err(|_| RequestError::NoLuck)?);
                Route::Review
            }
            Route::Cast if !names(&phone.ticket) || phone.filled.is_none() => {
                phone.notice = Some(
                    "That review was out of date, so it was not counted. Check this ballot."
                        .to_owned(),
                );
                Route::Home
            }
            Route::Cast => {
                let Some(Ok(draft)) = phone.filled.as_ref().map(|it| it.draft(round, voter)) else {
                    return Ok(Reply::GoTo(Route::Home));
                };
                let vote = RemoteVote {
                    voter,
                    ballot: draft.as_ref().and_then(Draft::ballot),
                    stamp: round.stamp(voter),
                };
                self.vote_queue.send((phone.caller.id, vote)).map_err(|_| RequestError::NoLuck)?;
                (phone.is_casting, phone.spent) = (true, phone.ticket.take());
                return Ok(Reply::AwaitDesk(phone.caller.id));
            }
            Route::Home | Route::Done | Route::News => Route::Home,
        }))
    }

    fn page<'a>(&self, visit: &PageRequest<'a>, round: &'a Round, view: View<'a>) -> Page<'a> {
        Page {
            title: &round.settings().title,
            home: self.path(Route::Home),
            nonce: visit.nonce,
            version: String::new(),
            voter: "",
            round: String::new(),
            turnout: String::new(),
            notice: None,
            view,
        }
    }
}

/// Changes whenever this phone's page would, and says nothing of any ballot.
fn version(snapshot: &Snapshot, phone: &Phone) -> String {
    let (round, voter) = (snapshot.session.round(), phone.caller.voter);
    if !phone.caller.is_admitted {
        return "waiting".to_owned();
    }
    let (stamp, attendance) = (round.stamp(voter).short(), round.attendance(voter).name());
    format!(
        "{stamp} {attendance} {} {} {}",
        round.is_closed(),
        snapshot.is_failing(),
        phone.is_casting
    )
}

/// For an admitted phone. `None` leads back to the joining link.
fn view(route: Route, phone: &mut Phone, snapshot: &Snapshot) -> Option<View<'static>> {
    let (session, voter) = (&snapshot.session, phone.caller.voter);
    let (round, is_secret) = (session.round(), session.settings().privacy == Privacy::Secret);
    let has_voted = matches!(round.attendance(voter), Attendance::Voted | Attendance::Abstained);
    let checked = phone.filled.as_ref().map(|filled| filled.draft(round, voter));
    let status = |heading, text, is_final| {
        Some(View::Status { heading, text, is_final, can_change: is_final && !is_secret })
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
            Some(View::Status {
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
            let mut faults: BallotErrors = checked.and_then(Result::err).unwrap_or_default();
            phone.notice = phone.notice.take().or(faults.overall.take());
            Some(page::ballot(session, voter, phone.filled.as_ref(), faults))
        }
        _ => None,
    }
}
