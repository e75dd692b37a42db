{
 "version": 1,
 "situations": [
  {
   "form": "cab-21",
   "values": {}
  }
 ]
}