//! Chromium at the size of a phone, driven by `chromedriver` on loopback.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use serde_json::{Value, json};

use crate::test_phone::PATIENCE;

const PHONE_WIDTH: u32 = 360;

/// A running `chromedriver`.
pub struct Driver {
    process: Child,
    port: u16,
}

/// One Chromium window, which stands for one member's phone.
pub struct Browser<'a> {
    driver: &'a Driver,
    session: String,
}

impl Driver {
    pub fn start() -> Self {
        let mut command = Command::new("chromedriver");
        let mut process = command
            .arg("--port=0")
            .stdout(Stdio::piped())
            .spawn()
            .expect("chromedriver on the PATH");
        let mut lines =
            BufReader::new(process.stdout.as_mut().unwrap()).lines().map_while(Result::ok);
        let port = lines.find_map(|it| {
            it.split("successfully on port ").nth(1)?.trim_end_matches('.').parse().ok()
        });
        Self { port: port.unwrap(), process }
    }

    pub fn browser(&self, is_dark: bool, has_scripts: bool) -> Browser<'_> {
        let options = json!({
            "args": ["--headless", "--no-sandbox", "--disable-dev-shm-usage", "--no-proxy-server",
                "--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
            "prefs": {"profile.managed_default_content_settings.javascript": if has_scripts { 1 } else { 2 }},
        });
        let started = self.call(
            "POST",
            "/session",
            &json!({"capabilities": {"alwaysMatch": {"goog:chromeOptions": options}}}),
        );
        let browser = Browser {
            driver: self,
            session: started["sessionId"].as_str().expect("Chromium starts").to_owned(),
        };
        let scheme = json!({"features": [{"name": "prefers-color-scheme", "value": if is_dark { "dark" } else { "light" }}]});
        let size =
            json!({"width": PHONE_WIDTH, "height": 740, "deviceScaleFactor": 1, "mobile": true});
        for (command, params) in [("setEmulatedMedia", scheme), ("setDeviceMetricsOverride", size)]
        {
            browser.post(
                "goog/cdp/execute",
                &json!({"cmd": format!("Emulation.{command}"), "params": params}),
            );
        }
        browser
    }

    fn call(&self, method: &str, path: &str, body: &Value) -> Value {
        let mut stream = TcpStream::connect(("127.0.0.1", self.port)).unwrap();
        let body = body.to_string();
        stream.set_read_timeout(Some(PATIENCE)).unwrap();
        write!(
            stream,
            "{method} {path} HTTP/1.1\r\nHost: 127.0.0.1\r\nContent-Length: {}\r\n\r\n{body}",
            body.len()
        )
        .unwrap();
        let mut reader = BufReader::new(stream);
        let head: Vec<String> =
            (&mut reader).lines().map(Result::unwrap).take_while(|it| !it.is_empty()).collect();
        let length = head
            .iter()
            .find_map(|it| it.to_lowercase().strip_prefix("content-length:")?.trim().parse().ok());
        serde_json::from_reader::<_, Value>(reader.take(length.unwrap())).unwrap()["value"].take()
    }
}

impl Drop for Driver {
    fn drop(&mut self) {
        self.process.kill().and_then(|()| self.process.wait()).ok();
    }
}

impl Browser<'_> {
    pub fn open(&self, link: &str) -> &Self {
        self.post("url", &json!({"url": link}));
        self
    }

    pub fn click(&self, selector: &str) -> &Self {
        assert_eq!(
            self.post(&format!("{}/click", self.element(selector)), &json!({})),
            Value::Null
        );
        self
    }

    pub fn type_in(&self, selector: &str, text: &str) -> &Self {
        assert_eq!(
            self.post(&format!("{}/value", self.element(selector)), &json!({"text": text})),
            Value::Null
        );
        self
    }

    pub fn evaluate(&self, expression: &str) -> Value {
        self.post("execute/sync", &json!({"script": format!("return {expression}"), "args": []}))
    }

    #[track_caller]
    pub fn sees(&self, text: &str) -> &Self {
        let deadline = Instant::now() + PATIENCE;
        loop {
            let shown = self.evaluate("document.body.innerText");
            if shown
                .as_str()
                .unwrap_or_default()
                .split_whitespace()
                .collect::<Vec<_>>()
                .join(" ")
                .contains(text)
            {
                assert_eq!(self.evaluate("document.documentElement.scrollWidth"), PHONE_WIDTH);
                return self;
            }
            assert!(Instant::now() < deadline, "{text:?} never appeared: {shown}");
            std::thread::sleep(Duration::from_millis(50));
        }
    }

    /// Saves a screenshot in the folder that `LADDER_PHOTOS` names, if any.
    pub fn photograph(&self, name: &str) -> &Self {
        if let Some(folder) = std::env::var_os("LADDER_PHOTOS") {
            let picture = self.driver.call(
                "GET",
                &format!("/session/{}/screenshot", self.session),
                &json!({}),
            );
            let file =
                std::fs::File::create(std::path::Path::new(&folder).join(format!("{name}.png")))
                    .unwrap();
            let mut decoder = Command::new("base64")
                .arg("-d")
                .stdin(Stdio::piped())
                .stdout(file)
                .spawn()
                .unwrap();
            decoder.stdin.take().unwrap().write_all(picture.as_str().unwrap().as_bytes()).unwrap();
            decoder.wait().unwrap();
        }
        self
    }

    fn element(&self, selector: &str) -> String {
        let found = self.post("element", &json!({"using": "css selector", "value": selector}));
        format!(
            "element/{}",
            found["element-6066-11e4-a52e-4f735466cecf"].as_str().expect(selector)
        )
    }

    fn post(&self, path: &str, body: &Value) -> Value {
        self.driver.call("POST", &format!("/session/{}/{path}", self.session), body)
    }
}

impl Drop for Browser<'_> {
    fn drop(&mut self) {
        self.driver.call("DELETE", &format!("/session/{}", self.session), &json!({}));
    }
}
