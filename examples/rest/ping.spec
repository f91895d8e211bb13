Bounded Context: Health {
  Resource: Ping
    Operation: /ping - GET // Says "hello": no more
      return: json, string(5)
}
