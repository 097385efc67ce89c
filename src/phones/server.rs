//! The server accepts connections. Each carries one request and has a time limit.

use std::sync::Arc;
use std::time::Duration;

use hyper::server::conn::http1;
use hyper::service::service_fn;
use hyper_util::rt::TokioIo;
use tokio::net::{TcpListener, TcpStream};
use tokio::sync::watch;
use tokio::time::{sleep, timeout};

use super::connections::{ConnectionSlot, OpenConnections};
use super::http::{ConnectionAddresses, respond};
use super::limits::{HEAD_BYTES, REQUEST_TIMEOUT};
use super::site::PhoneSite;

/// After the response, whatever the client still sends is read and dropped for this long.
const LINGER: Duration = Duration::from_millis(300);
const ACCEPT_RETRY: Duration = Duration::from_millis(10);

pub async fn run(listener: TcpListener, site: Arc<PhoneSite>, saves: watch::Receiver<()>) {
    let mut connections = OpenConnections::default();
    loop {
        let accepted = listener.accept().await;
        connections.make_room(accepted.is_err()).await;
        let Ok((stream, peer)) = accepted else {
            sleep(ACCEPT_RETRY).await;
            continue;
        };
        let Ok(own) = stream.local_addr() else { continue };
        let slot = ConnectionSlot::new(peer.ip());
        let serving = serve(
            stream,
            ConnectionAddresses { own, peer },
            Arc::clone(&site),
            slot.clone(),
            saves.clone(),
        );
        connections.add(slot, tokio::spawn(async { _ = timeout(REQUEST_TIMEOUT, serving).await }));
    }
}

async fn serve(
    mut stream: TcpStream,
    addresses: ConnectionAddresses,
    site: Arc<PhoneSite>,
    slot: ConnectionSlot,
    saves: watch::Receiver<()>,
) {
    stream.set_nodelay(true).ok();
    let service = service_fn(|request| respond(request, addresses, &site, &slot, saves.clone()));
    let mut builder = http1::Builder::new();
    builder.keep_alive(false).half_close(true).max_buf_size(HEAD_BYTES);
    builder.serve_connection(TokioIo::new(&mut stream), service).await.ok();
    // Closing with bytes unread would reset the connection, and the client could lose the response.
    timeout(LINGER, drain(&stream)).await.ok();
}

async fn drain(stream: &TcpStream) {
    let mut bytes = [0; 4096];
    while stream.readable().await.is_ok() {
        match stream.try_read(&mut bytes) {
            Ok(1..) => tokio::task::yield_now().await,
            Err(error) if error.kind() == std::io::ErrorKind::WouldBlock => {}
            Ok(0) | Err(_) => return,
        }
    }
}
