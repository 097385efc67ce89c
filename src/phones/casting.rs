//! Takes an admitted phone's posts: a ballot to review, and then the reviewed ballot to cast.

use std::sync::mpsc::Sender;

use super::ballot::{BallotForm, ReviewedBallot, TERMS_CHANGED};
use super::form::PostedForm;
use super::phone::Phone;
use super::request::{PageRequest, RequestError, Route, SiteReply};
use super::save_queue::SaveJob;
use crate::service::RemoteVote;
use crate::session::{AnonymousVote, Round, RuleError, VoterId};
use crate::text::words::sentence;

const TOO_LATE: &str = "That ballot was not counted: its round had closed.";
const ALREADY_RECORDED: &str =
    "A vote was already recorded under this name, so that press cast nothing more.";

pub fn handle_post(
    request: &PageRequest<'_>,
    form: &PostedForm,
    phone: &mut Phone,
    voter: VoterId,
    round: &Round,
    save_queue: &Sender<SaveJob>,
) -> Result<SiteReply, RequestError> {
    let is_repeat = form.one("ticket").is_some_and(|it| phone.used_ticket.as_deref() == Some(it));
    let done = SiteReply::Redirect {
        path: request.path(Route::Done),
        new_key: None,
        after_save: Some(phone.joined.id),
    };
    let refusal = match request.route {
        Route::Cast if is_repeat => return Ok(done),
        Route::Review => match check_may_cast(phone, voter, round) {
            Ok(()) => {
                let filled = BallotForm::read(form).ok_or(RequestError::Malformed)?;
                phone.filled.insert(voter, filled);
                phone.reviewed.insert(voter, round.vote_version(voter));
                return Ok(SiteReply::redirect(request.path(Route::Review)));
            }
            Err(refusal) => refusal,
        },
        Route::Cast => match checked_vote(
            &ReviewedBallot::read(form).ok_or(RequestError::Malformed)?,
            phone,
            voter,
            round,
        ) {
            Ok(vote) => {
                let job = SaveJob { phone: phone.joined.id, vote: Some(vote) };
                save_queue.send(job).map_err(|_| RequestError::Unavailable)?;
                phone.awaits_save = true;
                phone.used_ticket = form.one("ticket").map(str::to_owned);
                return Ok(done);
            }
            Err(refusal) => refusal,
        },
        Route::Home | Route::Done | Route::News => {
            return Ok(SiteReply::redirect(request.path(Route::Home)));
        }
    };
    phone.notice = Some(refusal.notice);
    Ok(SiteReply::redirect(request.path(refusal.route)))
}

/// Answers a request about a vote that this phone's member does not hold.
pub fn refuse_other_voter(request: &PageRequest<'_>, phone: &mut Phone) -> SiteReply {
    if request.route == Route::News {
        return SiteReply::Text(String::new());
    }
    let unsent = if request.form.is_some() { "That press cast nothing. " } else { "" };
    phone.notice =
        Some(format!("{unsent}You do not hold that member's vote now. This page is your own."));
    SiteReply::redirect(request.path_for(Route::Home, None))
}

/// Forgets the filled ballots that can no longer be cast, and says so if their round has passed.
pub fn drop_outdated(phone: &mut Phone, round: &Round) {
    if let Some(missed) = phone.reviewed.values().find(|turn| turn.round != round.number()) {
        phone.notice = Some(format!(
            "Round {} closed before the ballot that you had filled in was cast.",
            missed.round
        ));
    }
    phone.reviewed.retain(|&voter, version| *version == round.vote_version(voter));
    phone.filled.retain(|voter, _| phone.reviewed.contains_key(voter));
}

/// Says why a post cast nothing, and which page shows that.
struct CastRefusal {
    notice: String,
    route: Route,
}

impl CastRefusal {
    fn at_home(notice: impl Into<String>) -> Self {
        Self { notice: notice.into(), route: Route::Home }
    }
}

fn check_may_cast(phone: &Phone, voter: VoterId, round: &Round) -> Result<(), CastRefusal> {
    let is_given_away =
        voter == phone.joined.voter && round.settings().holder_name(voter).is_some();
    if round.is_closed() {
        Err(CastRefusal::at_home(TOO_LATE))
    } else if is_given_away {
        Err(CastRefusal::at_home("That ballot was not counted."))
    } else if phone.awaits_save {
        Err(CastRefusal::at_home(
            "That press cast nothing, because another ballot from this phone was on its way.",
        ))
    } else {
        round.check_may_vote(voter).map_err(|error| {
            CastRefusal::at_home(format!("That ballot was not counted. {}", sentence(error)))
        })
    }
}

fn checked_vote(
    reviewed: &ReviewedBallot<'_>,
    phone: &Phone,
    voter: VoterId,
    round: &Round,
) -> Result<RemoteVote, CastRefusal> {
    let version = round.vote_version(voter);
    let stamp = round.stamp(voter);
    if reviewed.version.round != version.round {
        return Err(CastRefusal::at_home(
            "That press cast nothing, because it was for an earlier round.",
        ));
    } else if reviewed.version != version && round.has_voted(voter) {
        // After a restart this may be the very ballot that was saved, so it is not called lost.
        return Err(CastRefusal { notice: ALREADY_RECORDED.to_owned(), route: Route::Done });
    }
    check_may_cast(phone, voter, round)?;
    if reviewed.stamp != stamp.short() || reviewed.version != version {
        return Err(CastRefusal::at_home(TERMS_CHANGED));
    }
    let refusal = |error: RuleError| {
        CastRefusal::at_home(format!("That ballot was not counted. {}", sentence(error)))
    };
    let ballot = reviewed.ballot(&round.settings().terms).map_err(refusal)?;
    let receipt =
        round.gives_receipts().then(|| reviewed.receipt()).transpose().map_err(refusal)?;
    Ok(RemoteVote { voter, vote: AnonymousVote { ballot, receipt }, stamp, version })
}
