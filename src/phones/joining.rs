//! Answers a phone that is not admitted: one that is new, waiting or shut out, or has no cookie.

use std::sync::mpsc::Sender;

use super::form::PostedForm;
use super::limits::{REQUEST_COST, RateExceeded, SAVE_COST};
use super::page::{Page, PageBody};
use super::phone::{CastStatus, JoinedPhone, Phone};
use super::registry::{PhoneRegistry, Requester};
use super::request::{PageRequest, RedirectReason, RequestError, Route, SiteReply};
use super::save_queue::SaveJob;
use super::token::Token;
use crate::service::Snapshot;
use crate::session::{Round, VoterId};

/// If the list of names would take more bytes of HTML than this, a member types their name.
const NAME_LIST_BYTES: usize = 32_000;
/// Each name appears twice in the list, with this much markup around it.
const MARKUP_BYTES: usize = 24;
/// A waiting phone's page has this version, and loads again when the news is any other.
const WAITING: &str = "waiting";

/// Counts the request against the allowance of its phone, its link or its address.
pub fn charge(
    request: &PageRequest<'_>,
    link_owner: Option<VoterId>,
    registry: &mut PhoneRegistry,
) -> Result<(), RateExceeded> {
    match (known_phone(request, registry), link_owner) {
        (_, Some(voter)) => registry.charge(
            Requester::Link(voter),
            if request.form.is_some() { SAVE_COST } else { REQUEST_COST },
        ),
        (Some(phone), None) => phone.rate_limiter.spend(REQUEST_COST),
        (None, None) => registry.charge(Requester::Address(request.from), REQUEST_COST),
    }
}

/// Returns the page at the link itself. Opening it changes nothing, since mail scanners do that.
pub fn page<'a>(
    request: &PageRequest<'a>,
    link_owner: Option<VoterId>,
    snapshot: &'a Snapshot,
    registry: &mut PhoneRegistry,
) -> Result<Page<'a>, RequestError> {
    let round = snapshot.session.round();
    let roster = &round.settings().roster;
    let claim = Token::secret()?.text().to_owned();
    let waiting = waiting_phone(request, registry).filter(|it| roster.has(it.voter));
    let view = match (link_owner, waiting) {
        (Some(voter), _) => PageBody::Welcome {
            name: roster.name(voter),
            is_in_use: registry.has_admitted(voter),
            claim,
        },
        (None, Some(phone)) => {
            PageBody::Waiting { name: roster.name(phone.voter), code: phone.code }
        }
        (None, None) => PageBody::Join { names: listed_names(round), claim },
    };
    let phone = known_phone(request, registry).map(|it| &*it);
    Ok(Page {
        version: version(snapshot, phone).to_owned(),
        notice: notice(request, snapshot, phone),
        ..Page::answering(request, round, view)
    })
}

/// Handles a post to the link itself, which joins or takes a claim back.
pub fn join(
    request: &PageRequest<'_>,
    form: &PostedForm,
    link_owner: Option<VoterId>,
    round: &Round,
    registry: &mut PhoneRegistry,
    save_queue: &Sender<SaveJob>,
) -> Result<SiteReply, RequestError> {
    let home = SiteReply::redirect(request.path_for(Route::Home, None));
    let named = form.one("voter").map(|name| round.settings().roster.find(name).ok());
    if let Some(phone) = waiting_phone(request, registry).filter(|_| link_owner.is_none()) {
        if named == Some(Some(phone.voter)) {
            return Ok(home);
        }
        registry.shut_out(|it| it.id == phone.id);
    }
    let voter = match (link_owner, named) {
        (Some(voter), _) | (None, Some(Some(voter))) => voter,
        (None, Some(None)) => {
            return Ok(SiteReply::redirect(request.home_because(RedirectReason::UnknownName)));
        }
        (None, None) => return Ok(home),
    };
    let (id, key) = registry.claim(voter, link_owner.is_some(), form.one("claim"))?;
    let admitted = registry.phone(id).filter(|phone| phone.joined.came_by_link);
    if let Some(phone) = admitted.filter(|phone| !phone.awaits_save) {
        save_queue
            .send(SaveJob { phone: id, vote: None })
            .map_err(|_| RequestError::Unavailable)?;
        phone.awaits_save = true;
    }
    Ok(SiteReply::Redirect {
        path: request.home_because(RedirectReason::Joined),
        new_key: Some(key),
        after_save: link_owner.map(|_| id),
    })
}

/// Answers a request that only an admitted phone may make.
pub fn refuse(
    request: &PageRequest<'_>,
    snapshot: &Snapshot,
    registry: &mut PhoneRegistry,
) -> SiteReply {
    match (request.route, &request.form) {
        (Route::News, _) => {
            SiteReply::Text(version(snapshot, known_phone(request, registry).as_deref()).to_owned())
        }
        (_, Some(_)) => SiteReply::redirect(request.home_because(RedirectReason::Posted)),
        (_, None) => SiteReply::redirect(request.path_for(Route::Home, None)),
    }
}

/// Returns text that changes whenever the page would. Only a known phone's page follows the meeting.
fn version(snapshot: &Snapshot, phone: Option<&Phone>) -> &'static str {
    match phone {
        Some(phone) if phone.is_shut_out => fate_of_vote(snapshot, phone),
        Some(phone) if !phone.joined.is_admitted => WAITING,
        _ => "",
    }
}

/// Tells a phone that was shut out whether its member has a vote.
fn fate_of_vote(snapshot: &Snapshot, phone: &Phone) -> &'static str {
    let voter = phone.joined.voter;
    let round = snapshot.session.round();
    if !round.has_voted(voter) {
        "No vote of yours is cast in this round."
    } else if !snapshot.is_vote_saved(voter) {
        "The laptop has a vote under your name, but could not save it. Tell the chair."
    } else if phone.last_cast(round, voter) == Some(CastStatus::Stands) {
        "Your vote stands."
    } else {
        "A vote stands under your name. If you did not cast it, tell the chair."
    }
}

/// Says why the phone is at this page, and what has become of its vote.
fn notice(request: &PageRequest<'_>, snapshot: &Snapshot, phone: Option<&Phone>) -> Option<String> {
    const UNAFFECTED: &str = "A vote that was confirmed earlier still stands.";
    let unsent = if request.reason == Some(RedirectReason::Posted) {
        "That press cast nothing. "
    } else {
        ""
    };
    let why = match (request.reason, phone) {
        (Some(RedirectReason::UnknownName), _) => "That name is not among the voters.".to_owned(),
        (_, Some(phone)) if phone.is_shut_out => {
            let vote = fate_of_vote(snapshot, phone);
            format!(
                "This phone is not admitted any more: the chair shut it out, or another device \
                 took its place. {vote}"
            )
        }
        (Some(RedirectReason::Posted), Some(_)) => "This phone is not admitted yet.".to_owned(),
        (Some(RedirectReason::Joined), None) if request.key.is_none() => {
            "This browser blocks cookies, so it cannot vote. Allow them for this page, use another \
             browser, or vote at the laptop."
                .to_owned()
        }
        (Some(RedirectReason::Posted), None) if request.key.is_none() => {
            format!("This browser has lost its cookie, so come in again. {UNAFFECTED}")
        }
        (_, None) if request.key.is_some() => format!("This phone is not admitted. {UNAFFECTED}"),
        _ => return None,
    };
    Some(format!("{unsent}{why}"))
}

fn known_phone<'a>(
    request: &PageRequest<'_>,
    registry: &'a mut PhoneRegistry,
) -> Option<&'a mut Phone> {
    registry.by_key(request.key?)
}

fn waiting_phone(request: &PageRequest<'_>, registry: &mut PhoneRegistry) -> Option<JoinedPhone> {
    known_phone(request, registry)
        .filter(|it| !it.is_shut_out && !it.joined.is_admitted)
        .map(|it| it.joined)
}

/// Returns the voters' names, or none if there are too many to list.
fn listed_names(round: &Round) -> Vec<&str> {
    let names = round.settings().roster.voters().map(|voter| &*voter.name);
    let bytes: usize = names.clone().map(|name| 2 * name.len() + MARKUP_BYTES).sum();
    names.filter(|_| bytes <= NAME_LIST_BYTES).collect()
}
