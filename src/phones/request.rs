//! Describes a request that has passed the checks in `http`, and the site's answers.

use std::net::IpAddr;

use super::form::PostedForm;
use super::limits::RateExceeded;
use super::phone::PhoneId;
use super::token::Token;
use crate::session::{VoteVersion, VoterId};

/// A route is the part of a path that follows the link's token.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Route {
    Home,
    Review,
    Cast,
    Done,
    /// The page's script polls this route to learn of changes.
    News,
}

/// Says why a phone without a valid key was sent to its link. The query carries it, since nothing
/// else can be remembered about such a phone.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum RedirectReason {
    /// It was just given a key, so a request without one means that cookies are blocked.
    Joined,
    /// It posted a ballot.
    Posted,
    UnknownName,
}

pub struct PageRequest<'a> {
    /// This is the first part of the path: the joining secret, or a personal link's token.
    pub token: &'a str,
    pub route: Route,
    /// A holder of proxies names here the member whose ballot this is.
    pub on_behalf_of: Option<VoterId>,
    pub reason: Option<RedirectReason>,
    /// A review page says so each time that it polls, since a restart makes the laptop forget.
    pub reviewing: Option<VoteVersion>,
    pub from: IpAddr,
    /// This is true if it came through the user's HTTPS proxy.
    pub is_public: bool,
    /// The key comes from the phone's cookie, and identifies a phone that has joined.
    pub key: Option<&'a str>,
    pub form: Option<PostedForm>,
    pub nonce: &'a str,
}

/// A reply is an answer that `http` has yet to turn into a response.
pub enum SiteReply {
    Html(String),
    Text(String),
    Redirect {
        path: String,
        /// The phone gets this key as its cookie.
        new_key: Option<Token>,
        /// The response waits until this phone's ballot or admission is on the disk.
        after_save: Option<PhoneId>,
    },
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

impl RedirectReason {
    pub const ALL: [Self; 3] = [Self::Joined, Self::Posted, Self::UnknownName];

    pub fn token(self) -> &'static str {
        match self {
            Self::Joined => "joined",
            Self::Posted => "posted",
            Self::UnknownName => "unknown-name",
        }
    }
}

impl PageRequest<'_> {
    /// Returns the path of a route for the same ballot as this request.
    pub fn path(&self, route: Route) -> String {
        self.path_for(route, self.on_behalf_of)
    }

    pub fn path_for(&self, route: Route, on_behalf_of: Option<VoterId>) -> String {
        let query = on_behalf_of.map(|voter| format!("?for={}", voter.0)).unwrap_or_default();
        format!("/{}{}{query}", self.token, route.ending())
    }

    pub fn home_because(&self, reason: RedirectReason) -> String {
        format!("/{}?{}", self.token, reason.token())
    }
}

impl SiteReply {
    pub fn redirect(path: String) -> Self {
        Self::Redirect { path, new_key: None, after_save: None }
    }
}

impl From<RateExceeded> for RequestError {
    fn from(_: RateExceeded) -> Self {
        Self::TooFast
    }
}

impl From<getrandom::Error> for RequestError {
    fn from(_: getrandom::Error) -> Self {
        Self::Unavailable
    }
}
