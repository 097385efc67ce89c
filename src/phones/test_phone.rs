//! A `TestPhone` stands in for a browser in tests and benchmarks. It follows redirects and keeps
//! its cookie.
#![allow(missing_docs, clippy::unwrap_used, clippy::missing_panics_doc, clippy::must_use_candidate)]

use std::io::{self, Read, Write};
use std::net::TcpStream;
use std::time::Duration;

pub const PATIENCE: Duration = Duration::from_secs(60);

#[derive(Clone)]
pub struct TestPhone {
    pub host: String,
    pub home: String,
    pub cookie: String,
    /// These lines are added to the head of each request.
    pub headers: String,
    /// This is the body of the last response.
    pub page: String,
    /// This holds every response so far, with its headers.
    pub heard: Vec<String>,
}

impl TestPhone {
    pub fn new(link: &str) -> Self {
        let (host, secret) = link.trim_start_matches("http://").split_once('/').unwrap();
        Self {
            host: host.to_owned(),
            home: format!("/{secret}"),
            cookie: String::new(),
            headers: String::new(),
            page: String::new(),
            heard: Vec::new(),
        }
    }

    /// Sends exactly these bytes, and returns the response.
    ///
    /// # Errors
    /// Fails if the laptop does not answer.
    pub fn raw(&self, request: &[u8]) -> io::Result<String> {
        let mut stream = TcpStream::connect(&self.host)?;
        let mut response = String::new();
        stream.set_read_timeout(Some(PATIENCE))?;
        stream.write_all(request)?;
        stream.read_to_string(&mut response).map(|_| response)
    }

    /// Sends a GET, or a POST if there is a `form`. If the laptop does not answer, the page is
    /// empty.
    pub fn request(&mut self, path: &str, form: Option<&str>) -> &mut Self {
        let (method, body) = form.map_or(("GET", ""), |form| ("POST", form));
        let Self { host, cookie, headers, .. } = &*self;
        let head = format!(
            "{method} {path} HTTP/1.1\r\nHost: {host}\r\nCookie: \
             {cookie}\r\n{headers}Content-Length: {}",
            body.len()
        );
        let response = self.raw(format!("{head}\r\n\r\n{body}").as_bytes()).unwrap_or_default();
        let (head, page) = response.split_once("\r\n\r\n").unwrap_or_default();
        let header =
            |name: &str| head.lines().find_map(|line| line.strip_prefix(name)?.split(';').next());
        header("set-cookie: ").unwrap_or(&self.cookie.clone()).clone_into(&mut self.cookie);
        page.clone_into(&mut self.page);
        self.heard.push(response.clone());
        if let Some(next) = header("location: ") { self.request(next, None) } else { self }
    }

    pub fn open(&mut self, ending: &str) -> &mut Self {
        self.request(&format!("{}{ending}", self.home), None)
    }

    /// Sends the page's first form, with its hidden fields and these.
    pub fn submit(&mut self, fields: &[(&str, &str)]) -> &mut Self {
        let form = self.page.split("<form").nth(1).unwrap_or_default();
        let attribute = |tag: &str, name: &str| {
            tag.split(&format!(" {name}=\""))
                .nth(1)
                .and_then(|rest| rest.split('"').next())
                .unwrap_or_default()
                .to_owned()
        };
        let hidden = form
            .split("<input type=\"hidden\"")
            .skip(1)
            .map(|it| (attribute(it, "name"), attribute(it, "value")));
        let body = form_urlencoded::Serializer::new(String::new())
            .extend_pairs(hidden)
            .extend_pairs(fields)
            .finish();
        self.request(&attribute(form, "action"), Some(&body))
    }

    pub fn join(&mut self, name: &str) -> &mut Self {
        self.open("").submit(&[("voter", name)])
    }

    /// Opens the ballot page and submits `amounts`, which leads to the review.
    pub fn fill(&mut self, amounts: &[&str]) -> &mut Self {
        self.open("").send_amounts(amounts)
    }

    pub fn send_amounts(&mut self, amounts: &[&str]) -> &mut Self {
        self.submit(&amounts.iter().map(|&it| ("amount", it)).collect::<Vec<_>>())
    }

    #[track_caller]
    pub fn lacks(&mut self, text: &str) -> &mut Self {
        assert!(!self.page.contains(text), "{text:?} is in\n{}", self.page);
        self
    }

    #[track_caller]
    pub fn sees(&mut self, text: &str) -> &mut Self {
        assert!(
            self.page.contains(text),
            "{text:?} is not in\n{}",
            self.page.split("</style>").last().unwrap()
        );
        self
    }
}
