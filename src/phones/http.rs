//! One request: checks where it is from and what it is for, and puts the answer in its envelope.

use std::net::SocketAddr;

use http_body_util::{BodyExt, Limited};
use hyper::body::{Body, Incoming};
use hyper::header::{self, HeaderName};
use hyper::{HeaderMap, Method, Request, Response, StatusCode};
use tokio::sync::watch;

use super::connections::ConnectionSlot;
use super::form::Submission;
use super::limits::BODY_BYTES;
use super::site::{PageRequest, Reply, RequestError, Route, Site};
use super::token::Token;

const COOKIE: &str = "ladder";

/// The two ends of a connection.
#[derive(Clone, Copy)]
pub struct ConnectionAddresses {
    pub own: SocketAddr,
    pub peer: SocketAddr,
}

/// `saves` ticks whenever the desk has answered.
pub async fn respond(
    request: Request<Incoming>,
    ends: ConnectionAddresses,
    site: &Site,
    seat: &ConnectionSlot,
    saves: watch::Receiver<()>,
) -> hyper::http::Result<Response<String>> {
    let nonce = Token::secret().ok();
    let nonce = nonce.as_ref().map(Token::text);
    let reply = match nonce {
        Some(nonce) => visit(request, ends, site, seat, nonce).await,
        None => Err(RequestError::NoLuck),
    };
    let response = guarded(nonce.unwrap_or("none"));
    let go_to = |route: Route| {
        guarded("none").status(StatusCode::SEE_OTHER).header(header::LOCATION, site.path(route))
    };
    let plain = (header::CONTENT_TYPE, "text/plain; charset=utf-8");
    match reply {
        Ok(Reply::Html(page)) => {
            response.header(header::CONTENT_TYPE, "text/html; charset=utf-8").body(page)
        }
        Ok(Reply::Text(text)) => response.header(plain.0, plain.1).body(text),
        Ok(Reply::GoTo(route)) => go_to(route).body(String::new()),
        Ok(Reply::Welcome(key)) => {
            let (key, path) = (key.text(), site.path(Route::Home));
            let cookie =
                format!("{COOKIE}={key}; Path={path}; Max-Age=86400; HttpOnly; SameSite=Lax");
            go_to(Route::Home).header(header::SET_COOKIE, cookie).body(String::new())
        }
        Ok(Reply::AwaitDesk(phone)) => {
            let mut saves = saves;
            while site.is_casting(phone) && saves.changed().await.is_ok() {}
            go_to(Route::Done).body(String::new())
        }
        Err(error) => {
            let (status, text) = explain(error);
            response.status(status).header(plain.0, plain.1).body(text.to_owned())
        }
    }
}

async fn visit(
    request: Request<Incoming>,
    ends: ConnectionAddresses,
    site: &Site,
    seat: &ConnectionSlot,
    nonce: &str,
) -> Result<Reply, RequestError> {
    let (head, body) = request.into_parts();
    let path = head.uri.path().trim_start_matches('/').trim_end_matches('/');
    let (secret, ending) = path.split_at(path.find('/').unwrap_or(path.len()));
    let route = Route::ALL.into_iter().find(|route| route.ending() == ending);
    let route = route.filter(|_| site.secret.is(secret)).ok_or(RequestError::Unknown)?;
    if !is_ours(&head.headers, ends.own, &head.method) {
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
            Some(Submission::read(&bytes.to_bytes()).ok_or(RequestError::TooLarge)?)
        }
        _ => return Err(RequestError::Malformed),
    };
    let cookies = head.headers.get_all(header::COOKIE).iter().filter_map(|it| it.to_str().ok());
    let mut cookies =
        cookies.flat_map(|it| it.split(';')).filter_map(|it| it.trim().split_once('='));
    let key = cookies.find(|cookie| cookie.0 == COOKIE).map(|cookie| cookie.1);
    let reply = site.answer(&PageRequest { route, from: ends.peer.ip(), key, form, nonce })?;
    if matches!(reply, Reply::AwaitDesk(_)) {
        seat.keep();
    }
    Ok(reply)
}

/// Another site's page could otherwise post here, or give its own name this address.
fn is_ours(headers: &HeaderMap, own: SocketAddr, method: &Method) -> bool {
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

fn guarded(nonce: &str) -> hyper::http::response::Builder {
    let policy = format!(
        "default-src 'none'; style-src 'nonce-{nonce}'; script-src 'nonce-{nonce}'; connect-src 'self'; \
         img-src data:; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
    );
    Response::builder()
        .header(header::CONTENT_SECURITY_POLICY, policy)
        .header(header::CACHE_CONTROL, "no-store")
        // With none at all, browsers would leave the origin off their posts.
        .header(header::REFERRER_POLICY, "same-origin")
        .header(header::X_CONTENT_TYPE_OPTIONS, "nosniff")
}

fn explain(error: RequestError) -> (StatusCode, &'static str) {
    match error {
        RequestError::Unknown => {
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
        RequestError::NoLuck => {
            (StatusCode::SERVICE_UNAVAILABLE, "The laptop cannot take this now. Tell the chair.")
        }
    }
}
