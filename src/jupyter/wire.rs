//! Messages as signed ZeroMQ frames: identities, a delimiter, the signature, and four parts in JSON.

use std::collections::HashSet;
use std::io;
use std::sync::{Arc, Mutex};

use hmac::{Hmac, KeyInit, Mac};
use jupyter_protocol::{ConnectionInfo, Header, JupyterMessage, JupyterMessageContent, UnknownMessage};
use serde_json::{Value as Json, json};
use sha2::Sha256;
use zeromq::ZmqMessage;

use crate::work::lock;

const DELIMITER: &[u8] = b"<IDS|MSG>";

#[derive(Clone)]
pub struct Wire {
    /// An empty key turns signing off.
    key: Option<Hmac<Sha256>>,
    /// The signatures met on any socket. Whoever overhears a message must not be able to run it again.
    seen: Arc<Mutex<HashSet<Vec<u8>>>>,
}

impl Wire {
    pub fn new(connection: &ConnectionInfo) -> io::Result<Wire> {
        let ConnectionInfo { key, signature_scheme, .. } = connection;
        if key.is_empty() {
            return Ok(Wire { key: None, seen: Arc::default() });
        }
        if signature_scheme != "hmac-sha256" {
            return Err(io::Error::other(format!("the signature scheme must be hmac-sha256, not {signature_scheme}")));
        }
        Ok(Wire { key: Some(Hmac::new_from_slice(key.as_bytes()).map_err(io::Error::other)?), seen: Arc::default() })
    }

    fn digest(&self, parts: &[impl AsRef<[u8]>]) -> Option<Hmac<Sha256>> {
        self.key.clone().map(|key| parts.iter().fold(key, |digest, part| digest.chain_update(part)))
    }

    /// `None` for what is badly signed, repeated or no message. Content that cannot be read becomes an unknown message.
    pub fn decode(&self, frames: ZmqMessage) -> Option<JupyterMessage> {
        let frames = frames.into_vec();
        let (identities, rest) = frames.split_at(frames.iter().position(|frame| frame == DELIMITER)?);
        let (signature, parts) = (rest.get(1)?, rest.get(2..6)?);
        if let Some(digest) = self.digest(parts) {
            let signature = hex::decode(signature).ok()?;
            if digest.verify_slice(&signature).is_err() || !lock(&self.seen).insert(signature) {
                return None;
            }
        }
        let header: Header = serde_json::from_slice(&parts[0]).ok()?;
        let mut content: Json = serde_json::from_slice(&parts[3]).ok()?;
        // The specification gives these defaults, and the message types do not.
        if header.msg_type == "execute_request" {
            content.as_object_mut()?.entry("silent").or_insert(false.into());
            content.as_object_mut()?.entry("store_history").or_insert(true.into());
        }
        let unknown = UnknownMessage { msg_type: header.msg_type.clone(), content: json!({}) };
        let content = JupyterMessageContent::from_type_and_content(&header.msg_type, content).unwrap_or(unknown.into());
        Some(JupyterMessage { header, ..JupyterMessage::new(content, None).with_zmq_identities(identities.to_vec()) })
    }

    pub fn encode(&self, message: JupyterMessage) -> ZmqMessage {
        let parent = message.parent_header.as_ref().map_or(json!({}), |header| json!(header));
        let parts =
            [json!(message.header), parent, message.metadata, json!(message.content)].map(|part| part.to_string());
        let signature = self.digest(&parts).map(|digest| hex::encode(digest.finalize().into_bytes()));
        let mut frames = ZmqMessage::from(DELIMITER.to_vec());
        message.zmq_identities.into_iter().rev().for_each(|identity| frames.push_front(identity));
        [signature.unwrap_or_default()].into_iter().chain(parts).for_each(|frame| frames.push_back(frame.into()));
        frames
    }
}
