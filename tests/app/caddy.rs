//! A real HTTPS proxy on loopback, with its own certificate and no admin endpoint.

use std::net::{TcpListener, TcpStream};
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use crate::folder::Folder;
use crate::test_phone::PATIENCE;

pub struct Caddy(Child);

impl Caddy {
    /// Serves `https://127.0.0.1:port`, and passes each request on to `upstream`.
    pub fn start(folder: &Folder, port: u16, upstream: &str) -> Self {
        let options = "admin off\nauto_https disable_redirects\nskip_install_trust\nservers {\nprotocols h1 h2\n}";
        let site = format!("bind 127.0.0.1\ntls internal\nreverse_proxy {upstream}");
        folder.write(
            "Caddyfile",
            &format!("{{\n{options}\n}}\nhttps://127.0.0.1:{port} {{\n{site}\n}}\n"),
        );
        let process = Command::new("caddy")
            .arg("run")
            .current_dir(folder.root())
            .envs(["HOME", "XDG_DATA_HOME", "XDG_CONFIG_HOME"].map(|it| (it, folder.path("proxy"))))
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .spawn()
            .expect("caddy on the PATH");
        let caddy = Self(process);
        let certificate = folder.path("proxy/caddy/certificates/local/127.0.0.1/127.0.0.1.crt");
        wait_until(|| certificate.exists() && TcpStream::connect(("127.0.0.1", port)).is_ok());
        caddy
    }
}

impl Drop for Caddy {
    fn drop(&mut self) {
        self.0.kill().and_then(|()| self.0.wait()).ok();
    }
}

pub fn free_port() -> u16 {
    TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap().port()
}

#[track_caller]
pub fn wait_until(is_ready: impl Fn() -> bool) {
    let deadline = Instant::now() + PATIENCE;
    while !is_ready() {
        assert!(Instant::now() < deadline, "it never became ready");
        std::thread::sleep(Duration::from_millis(20));
    }
}
