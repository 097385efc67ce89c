//! Browsers on loopback: Chromium as a small phone with touch, and the engine that iPhones use.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::os::unix::process::CommandExt;
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use serde_json::{Value, json};

use crate::caddy::{free_port, wait_until};
use crate::test_phone::PATIENCE;

const PHONE_WIDTH: u32 = 320;
const PHONE_HEIGHT: u32 = 640;

/// A running `chromedriver` or `WebKitWebDriver`.
pub struct Driver {
    process: Child,
    port: u16,
}

/// One window, which stands for one member's phone.
pub struct Browser<'a> {
    driver: &'a Driver,
    session: String,
}

impl Driver {
    pub fn chromium() -> Self {
        let mut command = Command::new("chromedriver");
        let mut process = command
            .arg("--port=0")
            .process_group(0)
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

    pub fn webkit() -> Self {
        let port = free_port();
        let process = Command::new("xvfb-run")
            .args(["-a", "WebKitWebDriver", "--host=127.0.0.1", &format!("--port={port}")])
            .process_group(0)
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .spawn()
            .expect("xvfb-run on the PATH");
        let driver = Self { process, port };
        wait_until(|| TcpStream::connect(("127.0.0.1", port)).is_ok());
        driver
    }

    pub fn webkit_browser(&self) -> Browser<'_> {
        let folders = std::fs::read_dir("/usr/lib").unwrap().flatten().map(|it| it.path());
        let mut binaries = folders.flat_map(|it| {
            ["4.1", "4.0"].map(|version| it.join(format!("webkit2gtk-{version}/MiniBrowser")))
        });
        let options = json!({"binary": binaries.find(|it| it.exists()).expect("MiniBrowser"), "args": ["--automation"]});
        self.session(&json!({"webkitgtk:browserOptions": options}))
    }

    fn session(&self, capabilities: &Value) -> Browser<'_> {
        let started =
            self.call("POST", "/session", &json!({"capabilities": {"alwaysMatch": capabilities}}));
        let session = started["sessionId"].as_str().unwrap_or_else(|| panic!("{started}"));
        Browser { driver: self, session: session.to_owned() }
    }

    pub fn browser(&self, is_dark: bool, has_scripts: bool) -> Browser<'_> {
        let options = json!({
            "args": ["--headless", "--no-sandbox", "--disable-dev-shm-usage", "--no-proxy-server",
                "--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
            "prefs": {"profile.managed_default_content_settings.javascript": if has_scripts { 1 } else { 2 }},
        });
        let browser =
            self.session(&json!({"goog:chromeOptions": options, "acceptInsecureCerts": true}));
        let scheme = json!({"features": [{"name": "prefers-color-scheme", "value": if is_dark { "dark" } else { "light" }}]});
        let size = json!({"width": PHONE_WIDTH, "height": PHONE_HEIGHT, "deviceScaleFactor": 1, "mobile": true});
        browser.dev_tools("Emulation.setEmulatedMedia", &scheme);
        browser.dev_tools("Emulation.setDeviceMetricsOverride", &size);
        browser.dev_tools("Emulation.setTouchEmulationEnabled", &json!({"enabled": true}));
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
        // The whole group is ended, since the driver may be the child of a virtual display's
        // script.
        let script = format!("kill -TERM -{}", self.process.id());
        Command::new("sh").args(["-c", &script]).status().and_then(|_| self.process.wait()).ok();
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

    pub fn tap(&self, selector: &str) -> &Self {
        self.swipe(selector, 0.5, (0.0, 0.0))
    }

    /// Puts a finger on an element, at this part of its width, and moves it by so many pixels.
    pub fn swipe(&self, selector: &str, part: f64, (right, down): (f64, f64)) -> &Self {
        const MOVES: u32 = 10;
        let place = self.evaluate(&format!(
            "(it => (it.scrollIntoView({{block: 'center'}}), it.getBoundingClientRect()))(document.querySelector({}))",
            json!(selector)
        ));
        let number = |name: &str| place[name].as_f64().expect(selector);
        let x = number("x") + part * number("width");
        let y = number("y") + number("height") / 2.0;
        let touch = |kind: &str, points: Value| {
            self.dev_tools(
                "Input.dispatchTouchEvent",
                &json!({"type": kind, "touchPoints": points}),
            )
        };
        touch("touchStart", json!([{"x": x, "y": y}]));
        for done in (1..=MOVES)
            .map(|it| f64::from(it) / f64::from(MOVES))
            .filter(|_| (right, down) != (0.0, 0.0))
        {
            touch("touchMove", json!([{"x": x + done * right, "y": y + done * down}]));
        }
        touch("touchEnd", json!([]));
        if down == 0.0 { self } else { self.wait_for_scrolling_to_end() }
    }

    /// A page glides on after a swipe, and a touch in that time would only stop it.
    fn wait_for_scrolling_to_end(&self) -> &Self {
        const STILL_FRAMES: u32 = 15;
        self.evaluate(&format!(
            "(async () => {{
                for (let still = 0; still < {STILL_FRAMES}; ) {{
                    const before = scrollY;
                    await new Promise(requestAnimationFrame);
                    still = scrollY === before ? still + 1 : 0;
                }}
            }})()"
        ));
        self
    }

    pub fn amounts(&self) -> Vec<String> {
        serde_json::from_value(
            self.evaluate("[...document.getElementsByName('amount')].map(it => it.value)"),
        )
        .unwrap()
    }

    /// Types each amount for the project with that place in the meeting's own order.
    pub fn fill(&self, amounts: &[&str]) -> &Self {
        for (project, amount) in amounts.iter().enumerate().filter(|it| !it.1.is_empty()) {
            self.type_in(&format!("#a{project}"), amount);
        }
        self
    }

    fn dev_tools(&self, command: &str, params: &Value) {
        self.post("goog/cdp/execute", &json!({"cmd": command, "params": params}));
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
                let overflow =
                    "document.documentElement.scrollWidth > document.documentElement.clientWidth";
                assert_ne!(self.evaluate(overflow), true);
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
