// The program of the `futures` section. The packet is large, so that each copy of it shows.

enum Packet {
    Data([u8; 1000], String),
    Forward(Box<Packet>),
    Ping,
}
use Packet::*;

async fn read() -> Option<Packet> {
    None
}

async fn pause() {}

/* attribute */
async fn match_without_pointer() {
    match read().await {
        Some(Data(_, from)) => {
            pause().await;
            drop(from);
        }
        Some(Forward(_) | Ping) | None => {}
    }
}

/* attribute */
async fn match_through_box() {
    match read().await {
        Some(Data(_, from) | Forward(Data(_, from))) => {
            pause().await;
            drop(from);
        }
        Some(Forward(Forward(inner))) => {
            pause().await;
            drop(inner);
        }
        _ => {}
    }
}

/* attribute */
async fn match_with_guard() {
    match read().await {
        Some(Data(bytes, from)) if !from.is_empty() => {
            pause().await;
            drop((bytes, from));
        }
        _ => {}
    }
}

/* attribute */
async fn if_let() {
    if let Some(Data(_, from)) = read().await {
        pause().await;
        drop(from);
    }
}

/* attribute */
async fn while_let() {
    while let Some(packet) = read().await {
        pause().await;
        drop(packet);
    }
}

/* attribute */
async fn let_else() {
    let Some(Data(_, from)) = read().await else { return };
    pause().await;
    drop(from);
}

/* attribute */
async fn parameter_by_value(packet: Packet) {
    match packet {
        Data(_, from) | Forward(Data(_, from)) => {
            pause().await;
            drop(from);
        }
        _ => {}
    }
}

/* attribute */
async fn parameter_by_ref(packet: &Packet) {
    if let Forward(Data(_, from)) = packet {
        pause().await;
        println!("{from}");
    }
}

/* attribute */
async fn parameter_by_mut(packet: &mut Packet) {
    if let Forward(Data(_, from)) = packet {
        pause().await;
        from.clear();
    }
}

fn main() {
    println!("match_without_pointer {}", size_of_val(&match_without_pointer()));
    println!("match_through_box {}", size_of_val(&match_through_box()));
    println!("match_with_guard {}", size_of_val(&match_with_guard()));
    println!("if_let {}", size_of_val(&if_let()));
    println!("while_let {}", size_of_val(&while_let()));
    println!("let_else {}", size_of_val(&let_else()));
    println!("parameter_by_value {}", size_of_val(&parameter_by_value(Ping)));
    println!("parameter_by_ref {}", size_of_val(&parameter_by_ref(&Ping)));
    println!("parameter_by_mut {}", size_of_val(&parameter_by_mut(&mut Ping)));
}
