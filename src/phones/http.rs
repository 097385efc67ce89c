//! This module checks a request's origin, route and size, and turns the site's reply into a
//! response.

use std::net::{IpAddr, Ipv6Addr, SocketAddr};

use http_body_util::{BodyExt, Limited};
use hyper::body::{Body, Incoming};
use hyper::header::{self, HeaderValue};
use hyper::http::request::Parts;
use hyper::http::response::Builder;
use hyper::{HeaderMap, Method, Request, Response, StatusCode};
use tokio::sync::watch;

use super::connections::ConnectionSlot;
use super::form::PostedForm;
use super::limits::BODY_BYTES;
use super::origin::Origin;
use super::page::{Page, PageBody};
use super::request::{PageRequest, RedirectReason, RequestError, Route, SiteReply};
use super::site::PhoneSite;
use super::token::Token;
use crate::session::{VoteVersion, VoterId};

const REVIEWING: &str = "x-ladder-reviewing";
const COOKIE: &str = "ladder";
/// Members may vote in the weeks before a meeting.
const COOKIE_SECONDS: u32 = 30 * 24 * 60 * 60;
const PLAIN_TEXT: &str = "text/plain; charset=utf-8";
const HTML: &str = "text/html; charset=utf-8";
const FORWARDED_FOR: &str = "x-forwarded-for";
/// The page's script sends this header with a form. It is then told where to go or what went wrong
/// in a line of text, so that a failure leaves the member on their page.
const FROM_SCRIPT: &str = "x-ladder-script";
/// One household or phone has all the IPv6 addresses that share their first 64 bits.
const IPV6_NETWORK: u128 = u128::MAX << 64;

/// These are the addresses of the two ends of a connection.
#[derive(Clone, Copy)]
pub struct ConnectionAddresses {
    pub own: SocketAddr,
    pub peer: SocketAddr,
}

/// Answers one request. `saves` changes whenever a batch of jobs has been saved.
pub async fn respond(
    request: Request<Incoming>,
    addresses: ConnectionAddresses,
    site: &PhoneSite,
    slot: &ConnectionSlot,
    mut saves: watch::Receiver<()>,
) -> hyper::http::Result<Response<String>> {
    let (head, body) = request.into_parts();
    let public = site.registry.public_url.as_ref().filter(|it| came_through(it, &head.headers));
    let from = client_address(&head.headers, addresses.peer.ip(), public.is_some());
    slot.set_client(from);
    let Ok(nonce) = Token::secret() else {
        return with_security_headers("none")
            .status(StatusCode::SERVICE_UNAVAILABLE)
            .body(String::new());
    };
    let nonce = nonce.text();
    let reply = if is_same_origin(&head, addresses.own, public) {
        read(&head, body, from, public.is_some(), nonce).await.and_then(|it| site.answer(&it))
    } else {
        Err(RequestError::Foreign)
    };
    let is_from_script = head.headers.contains_key(FROM_SCRIPT);
    let mut response = with_security_headers(nonce);
    match reply {
        Ok(SiteReply::Html(page)) => response.header(header::CONTENT_TYPE, HTML).body(page),
        Ok(SiteReply::Text(text)) => response.header(header::CONTENT_TYPE, PLAIN_TEXT).body(text),
        Ok(SiteReply::Redirect { path, new_key, after_save }) => {
            if let Some(phone) = after_save {
                slot.protect();
                while site.awaits_save(phone) && saves.changed().await.is_ok() {}
            }
            if let Some(key) = new_key {
                response =
                    response.header(header::SET_COOKIE, cookie(&key, &head, public.is_some()));
            }
            if is_from_script {
                response.header(header::CONTENT_TYPE, PLAIN_TEXT).body(format!("go {path}"))
            } else {
                response
                    .status(StatusCode::SEE_OTHER)
                    .header(header::LOCATION, path)
                    .body(String::new())
            }
        }
        Err(error) => {
            let (status, heading, text) = explain(error);
            let unsent = if head.method == Method::POST { "That press cast nothing. " } else { "" };
            let text = format!("{unsent}{text}");
            let response = response.status(status);
            if is_from_script {
                return response
                    .header(header::CONTENT_TYPE, PLAIN_TEXT)
                    .body(format!("stop {heading}. {text}"));
            }
            let page = Page::bare("Ladder", nonce, PageBody::Error { heading, text: &text }).html();
            response.header(header::CONTENT_TYPE, HTML).body(page.unwrap_or_else(|_| text.clone()))
        }
    }
}

async fn read<'a>(
    head: &'a Parts,
    body: Incoming,
    from: IpAddr,
    is_public: bool,
    nonce: &'a str,
) -> Result<PageRequest<'a>, RequestError> {
    let (token, ending) = split_path(head);
    let route = Route::ALL.into_iter().find(|route| route.ending() == ending);
    let route = route.ok_or(RequestError::NotFound)?;
    let form = match head.method {
        Method::GET | Method::HEAD => None,
        Method::POST if body.size_hint().lower() > BODY_BYTES as u64 => {
            return Err(RequestError::TooLarge);
        }
        Method::POST => {
            let bytes = Limited::new(body, BODY_BYTES)
                .collect()
                .await
                .map_err(|_| RequestError::TooLarge)?;
            Some(PostedForm::read(&bytes.to_bytes()).ok_or(RequestError::TooLarge)?)
        }
        _ => return Err(RequestError::Malformed),
    };
    let cookies = head.headers.get_all(header::COOKIE).iter().filter_map(|it| it.to_str().ok());
    let mut cookies =
        cookies.flat_map(|it| it.split(';')).filter_map(|it| it.trim().split_once('='));
    let key = cookies.find(|cookie| cookie.0 == COOKIE).map(|cookie| cookie.1);
    let query = head.uri.query().unwrap_or_default();
    let on_behalf_of = query.strip_prefix("for=").map(|id| id.parse().map(VoterId)).transpose();
    let on_behalf_of = on_behalf_of.map_err(|_| RequestError::Malformed)?;
    let reason = RedirectReason::ALL.into_iter().find(|reason| reason.token() == query);
    let reviewing = head.headers.get(REVIEWING).and_then(|it| parse_version(it.to_str().ok()?));
    Ok(PageRequest {
        token,
        route,
        on_behalf_of,
        reason,
        reviewing,
        from,
        is_public,
        key,
        form,
        nonce,
    })
}

/// Reads the round and the revision, with a space between them.
fn parse_version(text: &str) -> Option<VoteVersion> {
    let (round, revision) = text.split_once(' ')?;
    Some(VoteVersion { round: round.parse().ok()?, revision: revision.parse().ok()? })
}

/// Splits the path into the link's token and the route's ending.
fn split_path(head: &Parts) -> (&str, &str) {
    let path = head.uri.path().trim_matches('/');
    path.split_at(path.find('/').unwrap_or(path.len()))
}

/// The cookie's path is the link, so one device can hold several members' links.
fn cookie(key: &Token, head: &Parts, is_public: bool) -> String {
    let (token, _) = split_path(head);
    let secure = if is_public { "; Secure" } else { "" };
    format!(
        "{COOKIE}={}; Path=/{token}; Max-Age={COOKIE_SECONDS}; HttpOnly; SameSite=Lax{secure}",
        key.text()
    )
}

/// Any sign of the proxy counts, since some proxies rewrite the host. A false sign gains nothing,
/// because less is allowed that way.
fn came_through(public: &Origin, headers: &HeaderMap) -> bool {
    let has =
        |name: header::HeaderName, wanted: &str| headers.get(name).is_some_and(|it| is(it, wanted));
    has(header::HOST, public.host_and_port())
        || has(header::ORIGIN, &public.to_string())
        || headers.contains_key(FORWARDED_FOR)
        || headers.contains_key(header::FORWARDED)
}

/// Returns the address whose limits a request counts against. Only a proxy on this laptop is
/// believed, and only for the last address, which it added itself.
fn client_address(headers: &HeaderMap, peer: IpAddr, is_public: bool) -> IpAddr {
    let peer = peer.to_canonical();
    let last = headers.get_all(FORWARDED_FOR).iter().next_back();
    let forwarded =
        last.and_then(|it| it.to_str().ok()?.rsplit(',').next()?.trim().parse::<IpAddr>().ok());
    match forwarded.filter(|_| is_public && peer.is_loopback()).map(|it| it.to_canonical()) {
        Some(IpAddr::V6(ip)) => Ipv6Addr::from_bits(ip.to_bits() & IPV6_NETWORK).into(),
        Some(ip) => ip,
        None => peer,
    }
}

/// Checks that a request names this host and comes from these pages. Another site could otherwise
/// post here, or point its own name at this address.
fn is_same_origin(head: &Parts, own_address: SocketAddr, public: Option<&Origin>) -> bool {
    let headers = &head.headers;
    let own = Origin::of(own_address);
    let is_known = |host: &HeaderValue| {
        let is_proxys = |public: &Origin| {
            is(host, public.host_and_port())
                || is(host, &format!("localhost:{}", own_address.port()))
        };
        is(host, own.host_and_port()) || public.is_some_and(is_proxys)
    };
    let origin = public.unwrap_or(&own).to_string();
    let is_cross_site = headers.get("sec-fetch-site").is_some_and(|it| it == "cross-site");
    headers.contains_key(header::HOST)
        && headers.get_all(header::HOST).iter().all(is_known)
        && headers.get_all(header::ORIGIN).iter().all(|it| is(it, &origin))
        && !(is_cross_site && head.method == Method::POST)
}

fn is(value: &HeaderValue, wanted: &str) -> bool {
    value.as_bytes().eq_ignore_ascii_case(wanted.as_bytes())
}

/// Starts a response with the headers that every response carries.
fn with_security_headers(nonce: &str) -> Builder {
    let policy = format!(
        "default-src 'none'; style-src 'nonce-{nonce}'; script-src 'nonce-{nonce}'; connect-src \
         'self'; img-src data:; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
    );
    Response::builder()
        .header(header::CONTENT_SECURITY_POLICY, policy)
        .header(header::CACHE_CONTROL, "no-store")
        // With `no-referrer`, browsers would leave the origin off their posts.
        .header(header::REFERRER_POLICY, "same-origin")
        .header(header::X_CONTENT_TYPE_OPTIONS, "nosniff")
}

/// Returns an error's status, its heading and what to do.
fn explain(error: RequestError) -> (StatusCode, &'static str, &'static str) {
    match error {
        RequestError::NotFound => (
            StatusCode::NOT_FOUND,
            "This link is not in use",
            "It was mistyped, withdrawn or ended, or its meeting is not open. Ask the chair for a \
             link. A vote that was confirmed here earlier is not affected.",
        ),
        RequestError::Foreign => (
            StatusCode::FORBIDDEN,
            "This is not the meeting's address",
            "Open the link exactly as you were given it.",
        ),
        RequestError::Malformed => {
            (StatusCode::BAD_REQUEST, "That could not be read", "Go back and reload the page.")
        }
        RequestError::TooLarge => {
            (StatusCode::PAYLOAD_TOO_LARGE, "That is too large", "Go back and reload the page.")
        }
        RequestError::TooFast => {
            (StatusCode::TOO_MANY_REQUESTS, "Too many requests", "Wait a moment, and try again.")
        }
        RequestError::TooManyClaims => (
            StatusCode::TOO_MANY_REQUESTS,
            "Too many phones are waiting",
            "Ask the chair to clear some, and try again.",
        ),
        RequestError::Unavailable => {
            (StatusCode::SERVICE_UNAVAILABLE, "The laptop cannot take this now", "Tell the chair.")
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_forwarded_address_is_believed_only_from_loopback_and_only_the_last() {
        let headers = HeaderMap::from_iter([(
            FORWARDED_FOR.parse().unwrap(),
            HeaderValue::from_static("192.0.2.1, 192.0.2.2"),
        )]);
        let client = |peer: &str, is_public: bool| {
            client_address(&headers, peer.parse().unwrap(), is_public).to_string()
        };
        assert_eq!(client("127.0.0.1", true), "192.0.2.2");
        assert_eq!(client("198.51.100.7", true), "198.51.100.7");
        assert_eq!(client("127.0.0.1", false), "127.0.0.1");
    }
}
