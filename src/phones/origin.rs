//! Reads the scheme and host with which a link begins.

use std::fmt;
use std::net::SocketAddr;
use std::str::FromStr;

use hyper::Uri;

/// An address such as `https://vote.example.org`, written as a browser writes it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Origin {
    is_https: bool,
    host_and_port: String,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
pub enum OriginError {
    #[error("it must begin with http:// or https:// and a host, as in https://vote.example.org")]
    NotAnAddress,
    #[error("it must end after the host or the port, because Ladder adds the rest of each link")]
    HasPath,
    #[error("it must begin with https://, because these ballots cross the internet")]
    NotHttps,
}

impl Origin {
    /// Returns the origin at which the laptop itself answers.
    pub fn of(address: SocketAddr) -> Self {
        let address = SocketAddr::new(address.ip().to_canonical(), address.port()).to_string();
        let host_and_port = address.strip_suffix(":80").unwrap_or(&address).to_owned();
        Self { is_https: false, host_and_port }
    }

    /// Reads the origin of the user's own proxy.
    pub fn parse_public(text: &str) -> Result<Self, OriginError> {
        Some(text.parse::<Self>()?).filter(|it| it.is_https).ok_or(OriginError::NotHttps)
    }

    pub(super) fn host_and_port(&self) -> &str {
        &self.host_and_port
    }
}

impl FromStr for Origin {
    type Err = OriginError;

    fn from_str(text: &str) -> Result<Self, OriginError> {
        let text = text.trim().to_ascii_lowercase();
        let uri: Uri = text.parse().map_err(|_| OriginError::NotAnAddress)?;
        let (is_https, usual_port) = match uri.scheme_str() {
            Some("https") => (true, ":443"),
            Some("http") => (false, ":80"),
            _ => return Err(OriginError::NotAnAddress),
        };
        let authority = uri.authority().ok_or(OriginError::NotAnAddress)?;
        let (host, whole) = (authority.host(), authority.as_str());
        let is_plain = whole == host
            || authority.port_u16().is_some_and(|port| whole == format!("{host}:{port}"));
        if host.is_empty() || !is_plain {
            return Err(OriginError::NotAnAddress);
        } else if uri.path() != "/" || text.contains(['?', '#']) {
            return Err(OriginError::HasPath);
        }
        Ok(Self {
            is_https,
            host_and_port: whole.strip_suffix(usual_port).unwrap_or(whole).to_owned(),
        })
    }
}

impl fmt::Display for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}://{}", if self.is_https { "https" } else { "http" }, self.host_and_port)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_origin_is_written_as_browsers_send_it() {
        for (text, expected) in [
            ("HTTPS://Vote.Example.org:443/", Ok("https://vote.example.org")),
            ("https://[::1]:8443", Ok("https://[::1]:8443")),
            ("http://vote.example.org", Err(OriginError::NotHttps)),
            ("vote.example.org", Err(OriginError::NotAnAddress)),
            ("https://ana@vote.example.org", Err(OriginError::NotAnAddress)),
            ("https://vote.example.org:99999", Err(OriginError::NotAnAddress)),
            ("https://example.org/vote", Err(OriginError::HasPath)),
        ] {
            assert_eq!(
                Origin::parse_public(text).map(|it| it.to_string()),
                expected.map(str::to_owned)
            );
        }
    }
}
