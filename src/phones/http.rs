//! This module checks a request's origin, route and size, and turns the site's reply into a
//! response.

use std::net::SocketAddr;

use http_body_util::{BodyExt, Limited};
use hyper::body::{Body, Incoming};
use hyper::header::{self, HeaderName};
use hyper::{HeaderMap, Method, Request, Response, StatusCode};
use tokio::sync::watch;

use super::connections::ConnectionSlot;
use super::form::PostedForm;
use super::limits::BODY_BYTES;
use super::site::{PageRequest, PhoneSite, RequestError, Route, SiteReply};
use super::token::Token;

const COOKIE: &str = "ladder";
const COOKIE_SECONDS: u32 = 24 * 60 * 60;
const PLAIN_TEXT: &str = "text/plain; charset=utf-8";

/// These are the addresses of the two ends of a connection.
#[derive(Clone, Copy)]
pub struct ConnectionAddresses {
    pub own: SocketAddr,
    pub peer: SocketAddr,
}

/// Answers one request. `saves` changes whenever the service has handled a batch of votes.
pub async fn respond(
    request: Request<Incoming>,
    addresses: ConnectionAddresses,
    site: &PhoneSite,
    slot: &ConnectionSlot,
    mut saves: watch::Receiver<()>,
) -> hyper::http::Result<Response<String>> {
    let nonce = Token::secret().ok();
    let nonce = nonce.as_ref().map(Token::text);
    let reply = match nonce {
        Some(nonce) => handle(request, addresses, site, slot, nonce).await,
        None => Err(RequestError::Unavailable),
    };
    let response = with_security_headers(nonce.unwrap_or("none"));
    let redirect = |route: Route| {
        with_security_headers("none")
            .status(StatusCode::SEE_OTHER)
            .header(header::LOCATION, site.path(route))
    };
    match reply {
        Ok(SiteReply::Html(page)) => {
            response.header(header::CONTENT_TYPE, "text/html; charset=utf-8").body(page)
        }
        Ok(SiteReply::Text(text)) => response.header(header::CONTENT_TYPE, PLAIN_TEXT).body(text),
        Ok(SiteReply::Redirect(route)) => redirect(route).body(String::new()),
        Ok(SiteReply::Joined(key)) => {
            let key = key.text();
            let path = site.path(Route::Home);
            let cookie = format!(
                "{COOKIE}={key}; Path={path}; Max-Age={COOKIE_SECONDS}; HttpOnly; SameSite=Lax"
            );
            redirect(Route::Home).header(header::SET_COOKIE, cookie).body(String::new())
        }
        Ok(SiteReply::AwaitSave(phone)) => {
            while site.is_casting(phone) && saves.changed().await.is_ok() {}
            redirect(Route::Done).body(String::new())
        }
        Err(error) => {
            let (status, text) = explain(error);
            response.status(status).header(header::CONTENT_TYPE, PLAIN_TEXT).body(text.to_owned())
        }
    }
}

async fn handle(
    request: Request<Incoming>,
    addresses: ConnectionAddresses,
    site: &PhoneSite,
    slot: &ConnectionSlot,
    nonce: &str,
) -> Result<SiteReply, RequestError> {
    let (head, body) = request.into_parts();
    let path = head.uri.path().trim_start_matches('/').trim_end_matches('/');
    let (secret, ending) = path.split_at(path.find('/').unwrap_or(path.len()));
    let route = Route::ALL.into_iter().find(|route| route.ending() == ending);
    let route = route.filter(|_| site.secret.is(secret)).ok_or(RequestError::NotFound)?;
    if !is_same_origin(&head.headers, addresses.own, &head.method) {
        return Err(RequestError::Foreign);
    }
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
    let reply = site.answer(&PageRequest { route, from: addresses.peer.ip(), key, form, nonce })?;
    if matches!(reply, SiteReply::AwaitSave(_)) {
        slot.protect();
    }
    Ok(reply)
}

/// Checks that a request names this host and comes from these pages. Another site could otherwise
/// post here, or point its own name at this address.
fn is_same_origin(headers: &HeaderMap, own: SocketAddr, method: &Method) -> bool {
    let own = SocketAddr::new(own.ip().to_canonical(), own.port()).to_string();
    let own = own.strip_suffix(":80").unwrap_or(&own);
    let all_are =
        |name: HeaderName, wanted: &str| headers.get_all(name).iter().all(|it| it == wanted);
    let is_cross_site = headers.get("sec-fetch-site").is_some_and(|it| it == "cross-site");
    headers.contains_key(header::HOST)
        && all_are(header::HOST, own)
        && all_are(header::ORIGIN, &format!("http://{own}"))
        && !(is_cross_site && method == Method::POST)
}

/// Starts a response with the headers that every response carries.
fn with_security_headers(nonce: &str) -> hyper::http::response::Builder {
    let policy = format!(
        "default-src 'none'; style-src 'nonce-{nonce}'; script-src 'nonce-{nonce}'; connect-src 'self'; \
         img-src data:; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
    );
    Response::builder()
        .header(header::CONTENT_SECURITY_POLICY, policy)
        .header(header::CACHE_CONTROL, "no-store")
        // With `no-referrer`, browsers would leave the origin off their posts.
        .header(header::REFERRER_POLICY, "same-origin")
        .header(header::X_CONTENT_TYPE_OPTIONS, "nosniff")
}

fn explain(error: RequestError) -> (StatusCode, &'static str) {
    match error {
        RequestError::NotFound => {
            (StatusCode::NOT_FOUND, "There is nothing here. Scan the code on the laptop's screen.")
        }
        RequestError::Foreign => {
            (StatusCode::FORBIDDEN, "Open the link exactly as the laptop's screen shows it.")
        }
        RequestError::Malformed => (
            StatusCode::BAD_REQUEST,
            "That could not be read, and nothing was cast. Go back and reload the page.",
        ),
        RequestError::TooLarge => {
            (StatusCode::PAYLOAD_TOO_LARGE, "That is too large, and nothing was cast.")
        }
        RequestError::TooFast => {
            (StatusCode::TOO_MANY_REQUESTS, "Too many requests. Wait a moment, and reload.")
        }
        RequestError::TooManyClaims => (
            StatusCode::TOO_MANY_REQUESTS,
            "Too many phones are waiting. Ask the chair to clear some, and try again.",
        ),
        RequestError::Unavailable => {
            (StatusCode::SERVICE_UNAVAILABLE, "The laptop cannot take this now. Tell the chair.")
        }
    }
}
