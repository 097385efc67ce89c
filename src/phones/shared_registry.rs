//! Shares the registry between threads, and writes its keys to disk.

use std::net::SocketAddr;
use std::path::PathBuf;
use std::sync::{Mutex, MutexGuard};

use super::origin::Origin;
use super::registry::PhoneRegistry;
use crate::service::{SharedService, locked};
use crate::store::{PhoneKeys, PhoneKeysFile, StoreError};

/// The registry, with what it takes to store it.
pub struct SharedRegistry {
    registry: Mutex<PhoneRegistry>,
    pub service: SharedService,
    /// Without a folder, nothing is stored.
    folder: Option<PathBuf>,
    pub address: SocketAddr,
    /// Phones last got through at this address, before the server started.
    known_address: Option<SocketAddr>,
    pub public_url: Option<Origin>,
    /// This has its own lock, so that no request waits for the disk.
    written: Mutex<Option<WrittenKeys>>,
    save_error: Mutex<Option<StoreError>>,
}

/// The keys as they were last written.
struct WrittenKeys {
    file: PhoneKeysFile,
    keys: PhoneKeys,
}

/// Returns the file for the keys of the service's meeting. A demo has none.
pub fn keys_file(folder: Option<&PathBuf>, service: &SharedService) -> Option<PhoneKeysFile> {
    let snapshot = service.snapshot();
    Some(PhoneKeysFile::new(folder?, snapshot.path.as_ref()?, &snapshot.session))
}

impl SharedRegistry {
    pub fn new(
        keys: &PhoneKeys,
        service: SharedService,
        folder: Option<PathBuf>,
        address: SocketAddr,
        public_url: Option<Origin>,
    ) -> Self {
        Self {
            registry: Mutex::new(PhoneRegistry::restore(keys)),
            service,
            folder,
            address,
            known_address: keys.known_address,
            public_url,
            written: Mutex::default(),
            save_error: Mutex::default(),
        }
    }

    pub fn lock(&self) -> MutexGuard<'_, PhoneRegistry> {
        locked(&self.registry)
    }

    /// Writes the keys if they have changed, or if the meeting has moved to another file.
    pub fn save(&self) {
        let mut written = locked(&self.written);
        let Some(file) = keys_file(self.folder.as_ref(), &self.service) else { return };
        let registry = self.lock();
        let keys = PhoneKeys {
            address: Some(self.address),
            known_address: if registry.is_reached {
                Some(self.address)
            } else {
                self.known_address
            },
            public_url: self.public_url.as_ref().map(Origin::to_string),
            ..registry.to_keys()
        };
        drop(registry);
        if written.as_ref().is_some_and(|it| it.file == file && it.keys == keys) {
            return;
        }
        let saved = file.save(&keys).and_then(|()| {
            let earlier = written.replace(WrittenKeys { file: file.clone(), keys });
            earlier.filter(|it| it.file != file).map_or(Ok(()), |it| it.file.delete())
        });
        *locked(&self.save_error) = saved.err();
    }

    /// Returns why the keys could not be written, if the last attempt failed.
    pub fn save_error(&self) -> Option<StoreError> {
        locked(&self.save_error).clone()
    }

    /// Deletes the keys, which ends every link and every admission.
    pub fn delete(&self) -> Result<(), StoreError> {
        keys_file(self.folder.as_ref(), &self.service).map_or(Ok(()), |file| file.delete())
    }
}
