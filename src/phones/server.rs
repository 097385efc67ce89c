//! Takes connections, each for one request and a limited time.

use std::sync::Arc;
use std::time::Duration;

use hyper::server::conn::http1;
use hyper::service::service_fn;
use hyper_util::rt::TokioIo;
use tokio::net::{TcpListener, TcpStream};
use tokio::sync::watch;
use tokio::time::{sleep, timeout};

use super::connections::{ConnectionSlot, Connections};
use super::http::{ConnectionAddresses, respond};
use super::limits::{HEAD_BYTES, PATIENCE};
use super::site::Site;

/// How long what a refused client still sends is read and dropped.
const LINGER: Duration = Duration::from_millis(300);

pub async fn run(listener: TcpListener, site: Arc<Site>, saves: watch::Receiver<()>) {
    let mut connections = Connections::default();
    loop {
        let accepted = listener.accept().await;
        connections.make_room(accepted.is_err()).await;
        let Ok((stream, peer)) = accepted else {
            sleep(Duration::from_millis(10)).await;
            continue;
        };
        let Ok(own) = stream.local_addr() else { continue };
        let seat = ConnectionSlot::default();
        let serving = serve(
            stream,
            ConnectionAddresses { own, peer },
            Arc::clone(&site),
            seat.clone(),
            saves.clone(),
        );
        connections.add(
            peer.ip(),
            seat,
            tokio::spawn(async { _ = timeout(PATIENCE, serving).await }),
        );
    }
}

async fn serve(
    mut stream: TcpStream,
    ends: ConnectionAddresses,
    site: Arc<Site>,
    seat: ConnectionSlot,
    saves: watch::Receiver<()>,
) {
    stream.set_nodelay(true).ok();
    let service = service_fn(|request| respond(request, ends, &site, &seat, saves.clone()));
    let mut builder = http1::Builder::new();
    builder.keep_alive(false).half_close(true).max_buf_size(HEAD_BYTES);
    builder.serve_connection(TokioIo::new(&mut stream), service).await.ok();
    // Closing with bytes unread would reset the connection, and lose the refusal on its way.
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
