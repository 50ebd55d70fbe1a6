//! The five sockets. Requests on the shell channel are queued for the session; all else is answered here.

use std::io::{self, Write};
use std::process::exit;
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use jupyter_protocol::{
    ConnectionInfo, InterruptReply, JupyterMessage, JupyterMessageContent as Content, ShutdownReply, Status,
};
use tokio::sync::mpsc::{UnboundedReceiver, UnboundedSender, unbounded_channel};
use tokio::time::sleep;
use zeromq::{PubSocket, RepSocket, RouterRecvHalf, RouterSendHalf, RouterSocket, Socket, SocketRecv, SocketSend};

use super::requests::{kernel_info, refusal};
use super::wire::Wire;
use crate::session::Interrupter;

/// For the last messages to leave before the process ends.
const LINGER: Duration = Duration::from_millis(100);

#[derive(Clone, Copy)]
pub enum Channel {
    Shell,
    Control,
    Broadcast,
}

enum Outgoing {
    Message(Channel, Box<JupyterMessage>),
    Exit,
}

/// Sends messages in the order given, from any thread.
#[derive(Clone)]
pub struct Outbox {
    queue: UnboundedSender<Outgoing>,
    /// Lets a client notice that the kernel has restarted.
    session: String,
}

impl Outbox {
    pub fn send(&self, channel: Channel, parent: &JupyterMessage, content: impl Into<Content>) {
        let mut message = JupyterMessage::new(content, Some(parent)).with_session(&self.session);
        message.header.username = "adjoin".to_owned();
        if let Channel::Broadcast = channel {
            message.zmq_identities = vec![message.header.msg_type.clone().into()];
        }
        // The queue is closed only while the process ends.
        _ = self.queue.send(Outgoing::Message(channel, Box::new(message)));
    }

    /// Sends the reply, if `handle` gives one, between the two changes of status that frame every request.
    pub fn answer(&self, channel: Channel, request: &JupyterMessage, handle: impl FnOnce() -> Option<Content>) {
        self.send(Channel::Broadcast, request, Status::busy());
        if let Some(reply) = handle() {
            self.send(channel, request, reply);
        }
        self.send(Channel::Broadcast, request, Status::idle());
    }
}

async fn bound<S: Socket>(address: String) -> io::Result<S> {
    let mut socket = S::new();
    socket.bind(&address).await.map_err(|error| io::Error::other(format!("cannot listen at {address}: {error}")))?;
    Ok(socket)
}

pub fn open(connection: &ConnectionInfo, interrupter: Interrupter) -> io::Result<(Receiver<JupyterMessage>, Outbox)> {
    let wire = Wire::new(connection)?;
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
    let broadcast = runtime.block_on(bound(connection.iopub_url()))?;
    let (shell_out, shell_in) = runtime.block_on(bound::<RouterSocket>(connection.shell_url()))?.split();
    let (control_out, control_in) = runtime.block_on(bound::<RouterSocket>(connection.control_url()))?.split();
    let input: RouterSocket = runtime.block_on(bound(connection.stdin_url()))?;
    runtime.spawn(echo(runtime.block_on(bound(connection.hb_url()))?));

    let ((queue, outgoing), (to_session, requests)) = (unbounded_channel(), channel());
    let outbox = Outbox { queue, session: JupyterMessage::new(Status::starting(), None).header.session };
    let (for_shell, for_control) = (outbox.clone(), outbox.clone());
    runtime.spawn(receive(shell_in, wire.clone(), move |request| match request.content {
        // Older clients ask for this on the shell channel.
        Content::ShutdownRequest(_) => shut_down(&for_shell, Channel::Shell, &request),
        _ => _ = to_session.send(request),
    }));
    runtime.spawn(receive(control_in, wire.clone(), move |request| match request.content {
        Content::ShutdownRequest(_) => shut_down(&for_control, Channel::Control, &request),
        Content::InterruptRequest(_) => for_control.answer(Channel::Control, &request, || {
            interrupter.interrupt();
            Some(InterruptReply::new().into())
        }),
        Content::KernelInfoRequest(_) => for_control.answer(Channel::Control, &request, || Some(kernel_info())),
        _ => for_control.answer(Channel::Control, &request, || refusal(&request)),
    }));
    std::thread::Builder::new().spawn(move || {
        // No statement reads input, but clients connect to this socket all the same.
        let _input = input;
        runtime.block_on(transmit(outgoing, wire, [shell_out, control_out], broadcast));
    })?;
    Ok((requests, outbox))
}

fn shut_down(outbox: &Outbox, channel: Channel, request: &JupyterMessage) {
    let restart = matches!(&request.content, Content::ShutdownRequest(asked) if asked.restart);
    let reply = ShutdownReply { restart, ..Default::default() };
    outbox.answer(channel, request, || {
        outbox.send(Channel::Broadcast, request, reply.clone());
        Some(reply.into())
    });
    _ = outbox.queue.send(Outgoing::Exit);
}

async fn receive(mut socket: RouterRecvHalf, wire: Wire, handle: impl Fn(JupyterMessage)) {
    while let Ok(frames) = socket.recv().await {
        match wire.decode(frames) {
            Some(request) => handle(request),
            None => _ = writeln!(io::stderr(), "adjoin: dropped a message that is malformed, badly signed or repeated"),
        }
    }
}

async fn transmit(
    mut outgoing: UnboundedReceiver<Outgoing>,
    wire: Wire,
    [mut shell, mut control]: [RouterSendHalf; 2],
    mut broadcast: PubSocket,
) {
    while let Some(Outgoing::Message(channel, message)) = outgoing.recv().await {
        let frames = wire.encode(*message);
        // A send fails when its client has left.
        _ = match channel {
            Channel::Shell => shell.send(frames).await,
            Channel::Control => control.send(frames).await,
            Channel::Broadcast => broadcast.send(frames).await,
        };
    }
    sleep(LINGER).await;
    exit(0);
}

async fn echo(mut heartbeat: RepSocket) {
    loop {
        match heartbeat.recv().await {
            Ok(beat) => _ = heartbeat.send(beat).await,
            Err(_) => sleep(LINGER).await,
        }
    }
}
