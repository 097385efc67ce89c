//! This module finds the laptop's own addresses without sending anything.

use std::net::IpAddr;

/// Containers, virtual machines and VPNs have interfaces whose names begin like this.
const VIRTUAL_PREFIXES: [&str; 6] = ["docker", "br-", "vEthernet", "vir", "tun", "utun"];

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct NetworkAddress {
    pub ip: IpAddr,
    pub interface: String,
}

/// Returns the addresses, with the one that phones most likely reach first. It lists only IPv4,
/// which every hotspot has and which keeps the link short.
pub fn addresses() -> Vec<NetworkAddress> {
    let all = if_addrs::get_if_addrs().unwrap_or_default().into_iter();
    let mut found: Vec<NetworkAddress> =
        all.map(|it| NetworkAddress { ip: it.ip(), interface: it.name }).collect();
    // Random keys in a test must never start a server that the network can reach.
    found.retain(|it| it.ip.is_ipv4() && (it.ip.is_loopback() || !cfg!(test)));
    found.sort_by_key(|it| {
        let is_virtual = VIRTUAL_PREFIXES.iter().any(|name| it.interface.starts_with(name));
        (it.ip.is_loopback(), is_virtual, !matches!(it.ip, IpAddr::V4(ip) if ip.is_private()))
    });
    found
}
