//! This module starts and stops the server for one meeting.

use std::io;
use std::net::SocketAddr;
use std::path::PathBuf;
use std::sync::{Arc, mpsc};
use std::thread::{self, JoinHandle};

use tokio::net::{TcpListener, TcpSocket};
use tokio::runtime::Runtime;
use tokio::sync::{oneshot, watch};

use super::handle::PhonesHandle;
use super::links::new_keys;
use super::origin::Origin;
use super::shared_registry::{SharedRegistry, keys_file};
use super::site::PhoneSite;
use super::{addresses, save_queue, server};
use crate::service::SharedService;
use crate::store::{PhoneKeys, StoreError};

/// This many connections may queue, so that all members can connect at once.
const BACKLOG: u32 = 1024;

/// Says where phones are served.
#[derive(Debug, Clone)]
pub struct ListenOptions {
    /// Port 0 takes the meeting's last port, or else the `preferred_port`, or else any free one.
    pub address: SocketAddr,
    pub preferred_port: Option<u16>,
    /// The user's own proxy reaches `address` from here.
    pub public_url: Option<Origin>,
    /// Whether the meeting's last `public_url` applies if there is none here.
    pub keeps_public_url: bool,
}

/// This is the running server. Dropping it stops listening, and waits until any queued ballot is
/// saved.
pub struct PhoneServer {
    pub handle: PhonesHandle,
    registry: Arc<SharedRegistry>,
    stop: Option<oneshot::Sender<()>>,
    threads: Vec<JoinHandle<()>>,
}

#[derive(Debug, thiserror::Error)]
pub enum ListenError {
    #[error(
        "phones cannot be served at {address}: {cause}. Choose another of this laptop's \
         addresses, or another port"
    )]
    Network { address: SocketAddr, cause: io::Error },
    #[error(transparent)]
    Keys(#[from] StoreError),
}

impl ListenOptions {
    pub fn at(address: SocketAddr) -> Self {
        Self { address, preferred_port: None, public_url: None, keeps_public_url: false }
    }
}

impl PhoneServer {
    /// Starts serving, with any keys that `keys_folder` holds for this meeting. It calls `wake`
    /// from another thread whenever there is something new to show.
    pub fn start(
        service: &SharedService,
        options: &ListenOptions,
        keys_folder: Option<PathBuf>,
        wake: Arc<dyn Fn() + Send + Sync>,
    ) -> Result<Self, ListenError> {
        let stored = keys_file(keys_folder.as_ref(), service).map_or(Ok(None), |it| it.load())?;
        Self::listen(service.clone(), options, keys_folder, stored, wake)
            .map_err(|cause| ListenError::Network { address: options.address, cause })
    }

    /// Stores the keys again. Call it when the meeting has moved to another file.
    pub fn follow_file(&self) {
        self.registry.save();
    }

    /// Stops serving, and ends every link and every admission for good.
    pub fn turn_off(self) -> Result<(), StoreError> {
        let registry = Arc::clone(&self.registry);
        drop(self);
        registry.delete()
    }

    fn listen(
        service: SharedService,
        options: &ListenOptions,
        keys_folder: Option<PathBuf>,
        stored: Option<PhoneKeys>,
        wake: Arc<dyn Fn() + Send + Sync>,
    ) -> io::Result<Self> {
        let keys =
            stored.map_or_else(new_keys, Ok).map_err(|it| io::Error::other(it.to_string()))?;
        let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
        let ip = options.address.ip();
        let earlier_address = keys.known_address.or(keys.address);
        let earlier_ports =
            earlier_address.map(|it| it.port()).into_iter().chain(options.preferred_port);
        let mut earlier_ports = earlier_ports.filter(|_| options.address.port() == 0);
        let listener = earlier_ports.find_map(|port| bind(&runtime, (ip, port).into()).ok());
        let listener = listener.map_or_else(|| bind(&runtime, options.address), Ok)?;
        let mut own = listener.local_addr()?;
        if ip.is_unspecified() {
            own.set_ip(addresses().first().map_or(ip, |first| first.ip));
        }
        let earlier_url = keys
            .public_url
            .as_ref()
            .filter(|_| options.keeps_public_url)
            .and_then(|it| it.parse().ok());
        let registry = Arc::new(SharedRegistry::new(
            &keys,
            service,
            keys_folder,
            own,
            options.public_url.clone().or(earlier_url),
        ));
        registry.save();

        let (save_queue, jobs) = mpsc::channel();
        let site =
            PhoneSite { registry: Arc::clone(&registry), save_queue, wake: Arc::clone(&wake) };
        let (save_sender, saves) = watch::channel(());
        let (stop, stopped) = oneshot::channel();
        runtime.spawn(server::run(listener, Arc::new(site), saves));
        let done = move || {
            save_sender.send_replace(());
            wake();
        };
        let queue_registry = Arc::clone(&registry);
        let threads = vec![
            thread::Builder::new().spawn(move || _ = runtime.block_on(stopped))?,
            thread::Builder::new().spawn(move || save_queue::run(&jobs, &queue_registry, done))?,
        ];
        Ok(Self {
            handle: PhonesHandle::new(
                Arc::clone(&registry),
                earlier_address.filter(|&it| it != own),
            ),
            registry,
            stop: Some(stop),
            threads,
        })
    }
}

impl Drop for PhoneServer {
    fn drop(&mut self) {
        self.stop = None;
        self.threads.drain(..).for_each(|thread| _ = thread.join());
    }
}

fn bind(runtime: &Runtime, address: SocketAddr) -> io::Result<TcpListener> {
    let socket = if address.is_ipv4() { TcpSocket::new_v4() } else { TcpSocket::new_v6() }?;
    // On Windows this would let another program take the port over.
    socket.set_reuseaddr(cfg!(unix))?;
    socket.bind(address)?;
    runtime.block_on(async { socket.listen(BACKLOG) })
}
