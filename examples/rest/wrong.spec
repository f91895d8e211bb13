Bounded Context: Health {
  Resource: Ping
    Operation: /ping - GET
    Operation: /ping - GET
      return: json, pong
}
