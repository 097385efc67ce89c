//! This module starts and stops the server for one meeting, and gives the chair a handle on it.

use std::net::SocketAddr;
use std::sync::{Arc, Mutex, mpsc};
use std::thread::{self, JoinHandle};
use std::{fmt, io};

use tokio::net::TcpSocket;
use tokio::sync::{oneshot, watch};

use super::registry::{JoinedPhone, PhoneId, PhoneRegistry};
use super::site::{PhoneSite, Route};
use super::token::Token;
use super::{addresses, server, vote_queue};
use crate::service::{SharedService, locked};

/// This many connections may queue, so that all members can connect at once.
const BACKLOG: u32 = 1024;

/// This is the running server. Dropping it stops listening, and waits until any queued ballot is
/// saved.
pub struct PhoneServer {
    pub handle: PhonesHandle,
    stop: Option<oneshot::Sender<()>>,
    threads: Vec<JoinHandle<()>>,
}

/// The chair's screen uses this handle to list, admit and remove phones.
#[derive(Clone)]
pub struct PhonesHandle {
    pub link: String,
    registry: Arc<Mutex<PhoneRegistry>>,
}

#[derive(Debug, thiserror::Error)]
#[error(
    "phones cannot be served at {address}: {cause}. Choose another of this laptop's addresses, or another port"
)]
pub struct ListenError {
    address: SocketAddr,
    cause: io::Error,
}

impl PhoneServer {
    /// Starts serving at `address`. It calls `wake` from another thread whenever there is something
    /// new to show.
    pub fn start(
        service: &SharedService,
        address: SocketAddr,
        wake: Arc<dyn Fn() + Send + Sync>,
    ) -> Result<Self, ListenError> {
        Self::listen(service.clone(), address, wake).map_err(|cause| ListenError { address, cause })
    }

    fn listen(
        service: SharedService,
        address: SocketAddr,
        wake: Arc<dyn Fn() + Send + Sync>,
    ) -> io::Result<Self> {
        let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
        let socket = if address.is_ipv4() { TcpSocket::new_v4() } else { TcpSocket::new_v6() }?;
        // On Windows this would let another program take the port over.
        socket.set_reuseaddr(cfg!(unix))?;
        socket.bind(address)?;
        let listener = runtime.block_on(async { socket.listen(BACKLOG) })?;
        let mut own = listener.local_addr()?;
        if own.ip().is_unspecified() {
            own.set_ip(addresses().first().map_or(own.ip(), |first| first.ip));
        }
        let secret = Token::secret().map_err(|error| io::Error::other(error.to_string()))?;
        let registry = Arc::<Mutex<PhoneRegistry>>::default();
        let (vote_queue, queue) = mpsc::channel();
        let site = PhoneSite {
            secret,
            service: service.clone(),
            registry: Arc::clone(&registry),
            vote_queue,
            wake: Arc::clone(&wake),
        };
        let handle = PhonesHandle {
            link: format!("http://{own}{}", site.path(Route::Home)),
            registry: Arc::clone(&registry),
        };

        let (save_sender, saves) = watch::channel(());
        let (stop, stopped) = oneshot::channel();
        runtime.spawn(server::run(listener, Arc::new(site), saves));
        let done = move || {
            save_sender.send_replace(());
            wake();
        };
        let threads = vec![
            thread::Builder::new().spawn(move || _ = runtime.block_on(stopped))?,
            thread::Builder::new()
                .spawn(move || vote_queue::run(&queue, &service, &registry, done))?,
        ];
        Ok(Self { handle, stop: Some(stop), threads })
    }
}

impl Drop for PhoneServer {
    fn drop(&mut self) {
        self.stop = None;
        self.threads.drain(..).for_each(|thread| _ = thread.join());
    }
}

impl PhonesHandle {
    /// Returns the phones in the order in which they asked to join.
    pub fn joined_phones(&self) -> Vec<JoinedPhone> {
        locked(&self.registry).joined_phones().collect()
    }

    /// Returns whether any request has reached the site.
    pub fn is_reached(&self) -> bool {
        locked(&self.registry).is_reached
    }

    pub fn admit(&self, id: PhoneId) {
        locked(&self.registry).admit(id);
    }

    /// Removes every phone for which `should_remove` is true.
    pub fn revoke(&self, should_remove: impl Fn(JoinedPhone) -> bool) {
        locked(&self.registry).revoke(should_remove);
    }
}

/// The output leaves out the link, which is a secret.
impl fmt::Debug for PhonesHandle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PhonesHandle").finish_non_exhaustive()
    }
}
