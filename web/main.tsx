document.body.append("Connect with a websocket or telnet client.");
