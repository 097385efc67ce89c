//! The laptop's own addresses, found without sending anything.

use std::net::IpAddr;

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Address {
    pub ip: IpAddr,
    pub interface: String,
}

/// The likeliest first. Only IPv4, which every hotspot has and which keeps the link short.
pub fn addresses() -> Vec<Address> {
    let all = if_addrs::get_if_addrs().unwrap_or_default().into_iter();
    let mut found: Vec<Address> =
        all.map(|it| Address { ip: it.ip(), interface: it.name }).collect();
    found.retain(|it| it.ip.is_ipv4());
    found.sort_by_key(|it| {
        let is_virtual = ["docker", "br-", "vEthernet", "vir", "tun", "utun"]
            .iter()
            .any(|name| it.interface.starts_with(name));
        (it.ip.is_loopback(), is_virtual, !matches!(it.ip, IpAddr::V4(ip) if ip.is_private()))
    });
    found
}
